package io.deadband.site;

import io.deadband.market.Restrictions;
import org.jspecify.annotations.Nullable;

/**
 * Keeps optional parts out of JSON while they hold their defaults. A day's inputs are known by the digest of their JSON,
 * so a site that uses none of these parts must write none. Jackson leaves out whatever this filter equals.
 */
final class OmitDefaults {

    @Override
    @SuppressWarnings("EqualsHashCode") // Only ever asked whether it equals a value.
    public boolean equals(@Nullable Object value) {
        return value == null
                || PlantTerms.DEFAULT.equals(value)
                || PlantForecast.NONE.equals(value)
                || Deviation.DEFAULT.equals(value)
                || (value instanceof Billing billing && billing.changesNoClearing())
                || Restrictions.NONE.equals(value);
    }
}
