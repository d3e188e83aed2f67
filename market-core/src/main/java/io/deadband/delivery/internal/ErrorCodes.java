package io.deadband.delivery.internal;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Knows the numbers that meters and loggers give in place of a value: rows of nines, and the limits of their integers. */
public final class ErrorCodes {

    /** No load is likely to have these digits, wherever the decimal point stands. */
    private static final Pattern SURE = Pattern.compile("838860[78]|16777215|214748364[78]|429496729[45]|9{7,}");

    private static final Pattern LIKELY = Pattern.compile("3276[678]|6553[45]|9{3,6}");

    /** A likely code is one if it is this many times the load's peak. */
    private static final double LEAP = 2;

    private ErrorCodes() {}

    /** Whether a meter's value is one, given the power that it would stand for. */
    public static boolean isCode(double value, double kw, double peakKw) {
        // Most values are ruled out before their digits are worked out.
        if (value >= 0 && value < 1000 && kw <= LEAP * peakKw) {
            return false;
        }
        String digits = BigDecimal.valueOf(Math.abs(value))
                .stripTrailingZeros()
                .unscaledValue()
                .toString();
        return (SURE.matcher(digits).matches() && (digits.length() < 12 || Math.abs(kw) > LEAP * peakKw))
                || (LIKELY.matcher(digits).matches() && (value <= -999 || Math.abs(kw) > LEAP * peakKw));
    }
}
