package io.deadband.files.table;

import io.deadband.files.text.Words;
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
}
