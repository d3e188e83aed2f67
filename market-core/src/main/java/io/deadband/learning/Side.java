package io.deadband.learning;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** Which way a price lies from the usual one. Customers may answer the two differently, and need not make up what they save. */
public enum Side {
    ABOVE,
    BELOW;

    public static final List<Side> ALL = List.of(values());

    /** 1 above the usual price and -1 below it. A response has this sign when it lowers the load. */
    public int sign() {
        return this == ABOVE ? 1 : -1;
    }

    /** How far a price lies from the usual one on this side; zero if it is on the other, or missing. */
    public double stimulus(double price, double usualPrice) {
        double distance = sign() * (price - usualPrice);
        // The mean of equal prices may differ from them in the last digit.
        return distance > 1e-9 * Math.abs(usualPrice) ? distance : 0;
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
