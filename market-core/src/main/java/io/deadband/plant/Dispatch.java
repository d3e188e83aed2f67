package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the plant runs through a day.
 *
 * @param curtailedKw the sun and wind left unused
 * @param units by name, in the site's order
 * @param gapPercent how much cheaper, at most, any plan is over the day and its look-ahead; null if it was not kept or not worked out
 */
public record Dispatch(
        Series gridKw,
        Series curtailedKw,
        Map<String, UnitPlan> units,
        Series exportKw,
        ByCarrier<Series> unservedKw,
        @Nullable Double gapPercent) {

    public Dispatch {
        units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
        // Journal 0.1 has neither.
        Series none = Series.zeros(gridKw.size());
        exportKw = requireNonNullElse(exportKw, none);
        unservedKw = requireNonNullElse(unservedKw, ByCarrier.of(carrier -> none));
    }

    /**
     * A dispatch that sells nothing and serves every load.
     *
     * @deprecated Use the constructor that takes every part.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
    public Dispatch(Series gridKw, Series curtailedKw, Map<String, UnitPlan> units) {
        this(
                gridKw,
                curtailedKw,
                units,
                Series.zeros(gridKw.size()),
                ByCarrier.of(carrier -> Series.zeros(gridKw.size())),
                null);
    }

    /** How one unit runs. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
    @JsonSubTypes({@JsonSubTypes.Type(Running.class), @JsonSubTypes.Type(Storing.class)})
    public sealed interface UnitPlan {

        /** Takes one function for each family, so that a new family is a compile error wherever it is missing. */
        <T> T match(Function<Running, T> running, Function<Storing, T> storing);
    }

    /**
     * A converter's main output. A day stored by version 0.1 has nothing else.
     *
     * @param on null for a unit that never switches off
     * @param capacityKw the most that it could give
     * @param fuelKw the gas that it burns
     * @param supplyKw what it gives of each carrier that it touches, or takes if below zero
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Running(
            Series outputKw,
            @Nullable List<Boolean> on,
            @Nullable Series capacityKw,
            @Nullable Series fuelKw,
            @Nullable Map<Carrier, Series> supplyKw)
            implements UnitPlan {

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public Running(Series outputKw) {
            this(outputKw, null, null, null, null);
        }

        @Override
        public <T> T match(Function<Running, T> running, Function<Storing, T> storing) {
            return running.apply(this);
        }
    }

    /** A store's flows, and its level at the end of each slot. A day stored by version 0.1 has nothing else. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Storing(
            Series chargeKw,
            Series dischargeKw,
            Series levelKwh,
            @Nullable Carrier carrier,
            @Nullable Double capacityKwh)
            implements UnitPlan {

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public Storing(Series chargeKw, Series dischargeKw, Series levelKwh) {
            this(chargeKw, dischargeKw, levelKwh, null, null);
        }

        @Override
        public <T> T match(Function<Running, T> running, Function<Storing, T> storing) {
            return storing.apply(this);
        }
    }
}
