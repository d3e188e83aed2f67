package io.deadband.plant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.ConverterState;
import io.deadband.site.PlantState;
import io.deadband.site.PlantStateBuilder;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Cuts and joins the dispatches of one plant, and tells where a stretch leaves it. */
public final class Splice {
    private Splice() {}

    public static Dispatch between(Dispatch plan, int from, int to) {
        return combine(plan, plan, (kw, same) -> kw.between(from, to), (on, same) -> on.subList(from, to));
    }

    public static Dispatch join(Dispatch first, Dispatch later) {
        return combine(
                first,
                later,
                Series::followedBy,
                (on, next) -> Stream.concat(on.stream(), next.stream()).toList());
    }

    /** The plant after some slots of dispatch, from its state before them. */
    public static PlantState after(Site site, PlantState before, Dispatch stretch, Slots slots) {
        return slots.count() == 0
                ? before
                : unitsAfter(site, before, stretch, slots.hours()).afterImport(site, slots, stretch.gridKw());
    }

    /** @deprecated It cannot tell in which hours of a demand charge the slots lie. Give the slots themselves. */
    @Deprecated
    public static PlantState after(Site site, PlantState before, Dispatch stretch, double slotHours) {
        if (stretch.gridKw().size() == 0) {
            return before;
        }
        return unitsAfter(site, before, stretch, slotHours)
                .updatedBy(PlantStateBuilder.builder()
                        .peakKw(Math.max(
                                requireNonNullElse(before.peakKw(), 0.0),
                                stretch.gridKw().max()))
                        .build());
    }

    private static PlantState unitsAfter(Site site, PlantState before, Dispatch stretch, double slotHours) {
        int slots = stretch.gridKw().size();
        Map<String, Double> levelsKwh = new HashMap<>();
        Map<String, ConverterState> converters = new HashMap<>();
        for (Unit unit : site.plant()) {
            Dispatch.UnitPlan plan = requireNonNull(stretch.units().get(unit.name()));
            unit.accept(
                    converter -> converters.put(
                            unit.name(),
                            ConverterModel.after(converter, before.of(converter), (Dispatch.Running) plan, slotHours)),
                    store -> levelsKwh.put(
                            unit.name(), ((Dispatch.Storing) plan).levelKwh().get(slots - 1)));
        }
        return before.updatedBy(PlantState.ofUnits(levelsKwh, converters));
    }

    private static Dispatch combine(
            Dispatch one, Dispatch other, BinaryOperator<Series> series, BinaryOperator<List<Boolean>> flags) {
        Map<String, Dispatch.UnitPlan> units = new LinkedHashMap<>();
        one.units()
                .forEach((name, unit) -> units.put(
                        name,
                        unit.<Dispatch.UnitPlan>match(
                                running -> combine(
                                        running,
                                        (Dispatch.Running)
                                                requireNonNull(other.units().get(name)),
                                        series,
                                        flags),
                                storing -> combine(
                                        storing,
                                        (Dispatch.Storing)
                                                requireNonNull(other.units().get(name)),
                                        series))));
        return new Dispatch(
                series.apply(one.gridKw(), other.gridKw()),
                series.apply(one.curtailedKw(), other.curtailedKw()),
                units,
                series.apply(one.exportKw(), other.exportKw()),
                ByCarrier.of(carrier -> series.apply(
                        one.unservedKw().get(carrier), other.unservedKw().get(carrier))),
                other.gapPercent());
    }

    private static Dispatch.Running combine(
            Dispatch.Running one,
            Dispatch.Running other,
            BinaryOperator<Series> series,
            BinaryOperator<List<Boolean>> flags) {
        Map<Carrier, Series> supplyKw = new EnumMap<>(Carrier.class);
        requireNonNull(one.supplyKw())
                .forEach((carrier, kw) -> supplyKw.put(
                        carrier,
                        series.apply(kw, requireNonNull(other.supplyKw()).get(carrier))));
        return new Dispatch.Running(
                series.apply(one.outputKw(), other.outputKw()),
                one.on() == null ? null : flags.apply(one.on(), other.on()),
                series.apply(one.capacityKw(), other.capacityKw()),
                series.apply(one.fuelKw(), other.fuelKw()),
                supplyKw);
    }

    private static Dispatch.Storing combine(
            Dispatch.Storing one, Dispatch.Storing other, BinaryOperator<Series> series) {
        return new Dispatch.Storing(
                series.apply(one.chargeKw(), other.chargeKw()),
                series.apply(one.dischargeKw(), other.dischargeKw()),
                series.apply(one.levelKwh(), other.levelKwh()),
                one.carrier(),
                one.capacityKwh());
    }
}
