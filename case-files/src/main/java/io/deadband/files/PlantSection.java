package io.deadband.files;

import io.deadband.files.text.Words;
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

/** Reads the units of {@code site.yaml}, and the keys that say how the plant is run. */
final class PlantSection {

    private static final List<String> ROLLING_KEYS =
            List.of("demand_charge_per_kw", "look_ahead_hours", "initial_peak_kw");

    private PlantSection() {}

    /** The rules that a JSON Schema cannot state. */
    static void check(Value site) {
        SiteRules.checkUnique(site.get("plant"), "name", name -> name);
        for (Value unit : site.get("plant").items()) {
            SiteRules.checkOrder(unit, "min_kw", "max_kw");
            SiteRules.checkOrder(unit, "min_level", "max_level");
            checkAtMost(unit.get("initial").get("kw"), unit.get("max_kw").number(), "max_kw");
            checkAtMost(unit.get("initial").get("level"), unit.get("max_level").number(), "max_level");
            Value level = unit.get("initial").get("level");
            double lowest = unit.get("min_level").number();
            if (level.number() < lowest) {
                level.refuse(Words.number(level.number()) + " is below min_level, which is " + Words.number(lowest));
            }
        }
        Value horizon = site.get("horizon");
        if (!horizon.isPresent() || horizon.text().equals("day")) {
            ROLLING_KEYS.stream()
                    .map(site::get)
                    .filter(Value::isPresent)
                    .forEach(value -> value.refuse("needs \"horizon: rolling\""));
        }
    }

    static void checkAtMost(Value value, double limit, String limitName) {
        if (value.number() > limit) {
            value.refuse(Words.number(value.number()) + " is above " + limitName + ", which is " + Words.number(limit));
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
                site.get("initial_peak_kw").numberOr(Rolling.DEFAULT.initialPeakKw()));
    }

    static Unit unit(Value unit) {
        return unit.get("kind").text().equals("storage") ? storage(unit) : converter(unit);
    }

    private static Converter converter(Value unit) {
        Value commitment = unit.get("commitment");
        Value initial = unit.get("initial");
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
                initial.isPresent() ? converterState(initial) : null);
    }

    static ConverterState converterState(Value state) {
        return ConverterState.of(
                state.get("kw").numberOrNull(), state.get("hours").numberOrNull());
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
                unit.get("initial").get("level").numberOrNull());
    }
}
