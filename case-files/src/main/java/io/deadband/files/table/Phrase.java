package io.deadband.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.files.table.Note.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of {@code phrases.txt}, the table of all that the reader understands in a note.
 *
 * @param pattern its last group, or else its whole match, holds the words that count
 * @param scopes the notes in which it has that meaning
 */
record Phrase(Topic topic, Pattern pattern, Set<Scope> scopes) {
    /** Takes the place of each character that has been understood. */
    static final char STRUCK = '§';

    private static final String WORD_EDGE = "(?:(?<!\\p{IsLatin})|(?!\\p{IsLatin}))";
    private static final Pattern PART = Pattern.compile("(?<!\\\\p)\\{[A-Z_]+}");

    /** An opening bracket that is neither escaped, nor in a class of characters, nor of a special kind. */
    private static final Pattern PLAIN_BRACKET = Pattern.compile("(\\\\.|\\[(?:\\\\.|[^]\\\\])*+])|\\((?!\\?)");

    static final List<Phrase> ALL = parse(table());

    private static List<Phrase> parse(String table) {
        Map<String, String> parts =
                new HashMap<>(Map.of("{MONTH}", Stamp.MONTH_NAME, "{REGION}", Zones.NAMES, "{MONEY}", PriceUnit.MONEY));
        List<Phrase> phrases = new ArrayList<>();
        table.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).forEach(line -> {
            String[] fields = line.split(" +", line.startsWith("{") ? 2 : 3);
            String regex = expand(fields[fields.length - 1], parts);
            if (fields.length == 2) {
                parts.put(fields[0], regex);
            } else {
                phrases.add(new Phrase(
                        Topic.valueOf(fields[0]),
                        compile(regex),
                        fields[1].equals("ANY") ? Set.of(Scope.values()) : Set.of(Scope.valueOf(fields[1]))));
            }
        });
        return List.copyOf(phrases);
    }

    private static String expand(String regex, Map<String, String> parts) {
        String grouped = PLAIN_BRACKET
                .matcher(regex)
                .replaceAll(found -> found.group(1) == null ? "(?:" : Matcher.quoteReplacement(found.group()));
        return PART.matcher(grouped)
                .replaceAll(name ->
                        Matcher.quoteReplacement("(?:" + requireNonNull(parts.get(name.group()), name.group()) + ")"));
    }

    private static Pattern compile(String regex) {
        String plain = regex.replace("~", "[\\s_-]{0,3}").replace('«', '(').replace('»', ')');
        return Pattern.compile(
                WORD_EDGE + "(?:" + plain + ")" + WORD_EDGE, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    private static String table() {
        try (InputStream in = requireNonNull(Phrase.class.getResourceAsStream("phrases.txt"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
