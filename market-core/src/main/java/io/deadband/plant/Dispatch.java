package io.deadband.plant;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.deadband.market.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How the plant runs through a day.
 *
 * @param curtailedKw the sun and wind left unused
 * @param units by name, in the site's order
 */
public record Dispatch(Series gridKw, Series curtailedKw, Map<String, UnitPlan> units) {

    public Dispatch {
        units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
    }

    /** How one unit runs. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
    @JsonSubTypes({@JsonSubTypes.Type(Running.class), @JsonSubTypes.Type(Storing.class)})
    public sealed interface UnitPlan {}

    /** A converter's main output. */
    public record Running(Series outputKw) implements UnitPlan {}

    /** A store's flows, and its level at the end of each slot. */
    public record Storing(Series chargeKw, Series dischargeKw, Series levelKwh) implements UnitPlan {}
}
