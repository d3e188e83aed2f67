package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The heading of a column.
 *
 * @param title what stands before the brackets
 * @param name the title without case, spacing or punctuation
 * @param note what stands in the brackets: a unit or a time zone
 */
public record Heading(int column, String text, String title, String name, String note) {
    private static final int LONGEST = 200;
    private static final Pattern SQUARE = Pattern.compile("\\[([^\\[\\]]*+)]");
    private static final Pattern ROUND = Pattern.compile("\\(([^()]*+)\\)");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}\\p{Sc}]+");
    private static final Pattern BRACKET = Pattern.compile("[\\[\\]()]");
    private static final Pattern JOINT = Pattern.compile("_|(?<=\\p{Ll}{2})(?=\\p{Lu})");

    public static Heading of(int column, String text) {
        String plain = text.length() > LONGEST ? "" : Words.plain(text);
        Matcher brackets = (plain.contains("[") ? SQUARE : ROUND).matcher(plain);
        boolean noted = brackets.find();
        String title = noted ? plain.substring(0, brackets.start()).strip() : plain;
        return new Heading(
                column, text, title, squashed(title), noted ? brackets.group(1).strip() : "");
    }

    /** Makes {@code Grid Price}, {@code gridPrice} and {@code grid_price} the same. */
    public static String squashed(String text) {
        return PUNCTUATION.matcher(Words.folded(text)).replaceAll("");
    }

    /** Parts the words of {@code HourUTC} and {@code heat_load}. */
    static String spaced(String text) {
        return JOINT.matcher(text).replaceAll(" ");
    }

    /** All that follows the title: what stands in each pair of brackets, and between or after them. */
    List<String> remarks() {
        String plain = Words.plain(text);
        return BRACKET.splitAsStream(plain.startsWith(title) ? plain.substring(title.length()) : "")
                .map(String::strip)
                .filter(remark -> !remark.isEmpty())
                .toList();
    }

    /** Whether its brackets hold a unit of power or energy. */
    public boolean notesPower() {
        return remarks().stream()
                .flatMap(remark -> Note.of("", remark, Note.Scope.VALUES).about(Topic.POWER_UNIT))
                .findAny()
                .isPresent();
    }

    /** This heading with a cell from below it, as if that stood in brackets. */
    Heading over(String cell) {
        if (text.isEmpty()) {
            return column == 0 ? of(column, cell) : this;
        }
        String remark = of(column, cell).note.isEmpty() ? cell : of(column, cell).note;
        String added = BRACKET.matcher(cell).find() ? " " + cell : " [" + cell + "]";
        return cell.isEmpty() || cell.equals(note)
                ? this
                : new Heading(column, text + added, title, name, note.isEmpty() ? remark : note);
    }
}
