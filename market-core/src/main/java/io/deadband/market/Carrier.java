package io.deadband.market;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** A form of energy that the site sells. */
public enum Carrier {
    ELECTRICITY,
    HEAT,
    COOLING;

    public static final List<Carrier> ALL = List.of(values());

    /** The name in files, events and SQL. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
