package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What the operator sets prices for. */
public enum Objective {
    /** The most sales less costs (eq. 22). */
    PROFIT,
    /** The least costs, whatever the sales (section 5.3). */
    COST,
    /** The least sum of the plant's cost and the customers' discomfort, whoever pays whom. */
    WELFARE;

    /** The name in files, events and SQL. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
