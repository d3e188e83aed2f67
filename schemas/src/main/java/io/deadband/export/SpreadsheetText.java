package io.deadband.export;

import java.util.regex.Pattern;

/** Keeps text from being taken for a formula. Aggregators write some of what analysts export. */
public final class SpreadsheetText {
    private static final Pattern FORMULA = Pattern.compile("[=+\\-@\\t\\r].*", Pattern.DOTALL);

    /** A negative number or interval, which can call nothing. */
    private static final Pattern HARMLESS = Pattern.compile("-[0-9:.]*");

    private SpreadsheetText() {}

    public static String inert(String text) {
        return FORMULA.matcher(text).matches() && !HARMLESS.matcher(text).matches() ? "'" + text : text;
    }
}
