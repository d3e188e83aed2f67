package io.deadband.files;

import io.deadband.files.MeasuredState.Limit;
import io.deadband.files.MeasuredState.Rating;
import io.deadband.files.yaml.Value;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.PlantTerms;
import io.deadband.site.Rolling;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the units of {@code site.yaml}, and the keys that say how the plant is run. */
final class PlantSection {

    private static final List<String> ROLLING_KEYS =
            List.of("demand_charge_per_kw", "demand_charges", "look_ahead_hours", "initial_peak_kw");

    private static final MeasuredState ALREADY_TOLD = new MeasuredState(notice -> {});

    private PlantSection() {}

    /** The rules that a JSON Schema cannot state. */
    static void check(Value site) {
        SiteRules.checkUnique(site.get("plant"), "name", name -> name);
        for (Value unit : site.get("plant").items()) {
            SiteRules.checkOrder(unit, "min_kw", "max_kw");
            SiteRules.checkOrder(unit, "min_level", "max_level");
        }
        Value horizon = site.get("horizon");
        if (!horizon.isPresent() || horizon.text().equals("day")) {
            ROLLING_KEYS.stream()
                    .map(site::get)
                    .filter(Value::isPresent)
                    .forEach(value -> value.refuse("needs \"horizon: rolling\""));
        }
    }

    /** Holds each unit's {@code initial} against its limits, and tells of those that are not taken as they stand. */
    static void checkInitial(Value site, Consumer<String> notices) {
        var measured = new MeasuredState(notices);
        for (Value unit : site.get("plant").items()) {
            initialState(unit, measured);
            initialLevel(unit, measured);
        }
    }

    static PlantTerms terms(Value site) {
        Map<Carrier, Double> unservedPrice = new EnumMap<>(Carrier.class);
        for (Carrier carrier : Carrier.ALL) {
            Value price = site.get("unserved_price").get(carrier.toString());
            if (price.isPresent()) {
                unservedPrice.put(carrier, price.number());
            }
        }
        return new PlantTerms(
                site.get("horizon").text().equals("rolling") ? rolling(site) : null,
                site.get("export_max_kw").numberOr(PlantTerms.DEFAULT.exportMaxKw()),
                unservedPrice,
                site.get("dispatch_time_limit_seconds").numberOr(PlantTerms.DEFAULT.dispatchTimeLimitSeconds()));
    }

    private static Rolling rolling(Value site) {
        Value charge = site.get("demand_charge_per_kw");
        return new Rolling(
                site.get("look_ahead_hours").numberOr(Rolling.DEFAULT.lookAheadHours()),
                charge.isPresent()
                        ? Series.tabulate(Rolling.MONTHS, charge::numberAt)
                        : Rolling.DEFAULT.demandChargePerKw(),
                site.get("initial_peak_kw").numberOr(Rolling.DEFAULT.initialPeakKw()),
                DemandSection.read(site.get("demand_charges")));
    }

    static Unit unit(Value unit) {
        return unit.get("kind").text().equals("storage") ? storage(unit) : converter(unit);
    }

    private static Converter converter(Value unit) {
        Value commitment = unit.get("commitment");
        return new Converter(
                unit.get("name").text(),
                SiteFile.constant(Converter.Kind.class, unit.get("kind")),
                unit.get("efficiency").numberOr(1),
                unit.get("heat_recovery").numberOr(0),
                unit.get("min_kw").numberOr(0),
                unit.get("max_kw").number(),
                unit.get("ramp_kw_per_hour").numberOrNull(),
                unit.get("maintenance").numberOr(0),
                unit.get("emission_kg_per_kwh").numberOr(0),
                unit.get("allowance_kg_per_kwh").numberOr(0),
                unit.get("heat_per_cooling").numberOr(0),
                commitment.isPresent() ? commitment(commitment) : null,
                initialState(unit, ALREADY_TOLD));
    }

    private static @Nullable ConverterState initialState(Value unit, MeasuredState measured) {
        var rating = new Rating(
                unit.get("name").text(),
                unit.get("min_kw").numberOr(0),
                unit.get("max_kw").number(),
                unit.get("commitment").isPresent());
        return unit.get("initial").isPresent() ? measured.converter(unit.get("initial"), rating) : null;
    }

    private static @Nullable Double initialLevel(Value unit, MeasuredState measured) {
        Value level = unit.get("initial").get("level");
        var lowest = new Limit(unit.get("min_level").numberOr(0), "min_level");
        var highest = new Limit(unit.get("max_level").numberOr(1), "max_level");
        return level.isPresent() ? Double.valueOf(measured.within(level, lowest, highest, 1)) : null;
    }

    private static Commitment commitment(Value terms) {
        return new Commitment(
                terms.get("start_cost").numberOr(0),
                terms.get("stop_cost").numberOr(0),
                terms.get("running_cost_per_hour").numberOr(0),
                terms.get("min_up_hours").numberOr(0),
                terms.get("min_down_hours").numberOr(0));
    }

    private static Storage storage(Value unit) {
        return new Storage(
                unit.get("name").text(),
                SiteFile.constant(Carrier.class, unit.get("carrier")),
                unit.get("capacity_kwh").number(),
                unit.get("min_level").numberOr(0),
                unit.get("max_level").numberOr(1),
                unit.get("max_charge_kw").number(),
                unit.get("max_discharge_kw").number(),
                unit.get("charge_efficiency").number(),
                unit.get("discharge_efficiency").number(),
                unit.get("loss_per_hour").numberOr(0),
                unit.get("maintenance").numberOr(0),
                initialLevel(unit, ALREADY_TOLD));
    }
}
