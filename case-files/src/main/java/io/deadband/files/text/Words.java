package io.deadband.files.text;

import io.deadband.internal.Few;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares what users typed with what they may have meant, and repeats it safely in messages. */
public final class Words {
    private static final int LONGEST_SHOWN = 60;
    private static final int MOST_LISTED = 20;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private Words() {}

    /** Plain characters in place of full-width and other special forms, without space around them. */
    public static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
    }

    public static String folded(String text) {
        return plain(text).toLowerCase(Locale.ROOT);
    }

    /** A user's text cut to fit one line of a message, without characters that would steer a terminal. */
    public static String shown(String text) {
        String cut = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return UNPRINTABLE.matcher(cut).replaceAll("?");
    }

    public static String quoted(String text) {
        return '"' + shown(text) + '"';
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
    }

    public static String listed(Collection<String> items) {
        return listed(items, Words::shown);
    }

    public static String listedInQuotes(Collection<String> items) {
        return listed(items, Words::quoted);
    }

    private static String listed(Collection<String> items, UnaryOperator<String> form) {
        return Few.names(items.stream().map(form).toList(), MOST_LISTED);
    }

    /** The choice that is fewest slips of the finger away, if any is within the given number. */
    public static Optional<String> nearest(String typed, Collection<String> choices, int mostSlips) {
        var distance = new DamerauLevenshteinDistance(mostSlips);
        String wanted = folded(shown(typed));
        return choices.stream()
                .filter(choice -> distance.apply(wanted, folded(choice)) >= 0)
                .min(Comparator.comparing((String choice) -> distance.apply(wanted, folded(choice)))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** The choice of which the typed word is a misspelling, or else a shortened or lengthened form. */
    public static Optional<String> meant(String typed, Collection<String> choices) {
        String wanted = folded(shown(typed));
        return nearest(typed, choices, wanted.length() / 3)
                .or(() -> choices.stream()
                        .filter(choice -> Math.min(choice.length(), wanted.length()) >= 3)
                        .filter(choice -> folded(choice).contains(wanted) || wanted.contains(folded(choice)))
                        .min(Comparator.comparing((String choice) -> Math.abs(choice.length() - wanted.length()))
                                .thenComparing(Comparator.naturalOrder())));
    }

    /** A sentence that offers the likely choice, or else all of them. */
    public static String advice(String typed, Collection<String> choices) {
        return meant(typed, choices)
                .map(choice -> "Did you mean " + shown(choice) + "?")
                .orElseGet(() -> "Choose from " + listed(choices));
    }
}
