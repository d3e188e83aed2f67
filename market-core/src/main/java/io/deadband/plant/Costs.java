package io.deadband.plant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The accounts of a dispatch that no single model made, such as a day pieced together from many plans. */
public final class Costs {
    private final Site site;
    private final Forecast day;
    private final double hours;
    private double purchases;
    private double maintenance;
    private double emissionsKg;
    private double allowancesKg;
    private double switching;

    private Costs(Site site, Forecast day) {
        this.site = site;
        this.day = day;
        this.hours = day.slots().hours();
    }

    /** Prices a dispatch by a day, whose opening is the state that it starts from. */
    public static Operation of(Site site, Forecast day, Dispatch dispatch, PlantState closing) {
        return new Costs(site, day).addUp(dispatch, closing);
    }

    private Operation addUp(Dispatch dispatch, PlantState closing) {
        var horizon = new Horizon(site.withTerms(site.terms().withRolling(null)), day);
        purchases = hours * day.gridPrice().dot(dispatch.gridKw());
        emissionsKg = hours * site.carbon().gridKgPerKwh() * dispatch.gridKw().sum();
        for (Unit unit : site.plant()) {
            Dispatch.UnitPlan plan = requireNonNull(dispatch.units().get(unit.name()));
            unit.accept(
                    converter -> add(new OperatingRules(converter, horizon), (Dispatch.Running) plan),
                    store -> add(store, (Dispatch.Storing) plan));
        }
        double unserved = site.terms().unservedPrice().entrySet().stream()
                .mapToDouble(price -> hours
                        * price.getValue()
                        * dispatch.unservedKw().get(price.getKey()).sum())
                .sum();
        return new Operation(
                dispatch,
                purchases,
                maintenance,
                site.carbon().price() * (emissionsKg - allowancesKg),
                emissionsKg,
                hours * day.exportPrice().dot(dispatch.exportKw()),
                switching,
                unserved,
                demandCharge(closing),
                0,
                closing);
    }

    private void add(OperatingRules rules, Dispatch.Running plan) {
        Converter unit = rules.unit;
        double kwh = hours * plan.outputKw().sum();
        purchases += hours * day.gasPrice(site).dot(requireNonNull(plan.fuelKw()));
        maintenance += unit.maintenance() * kwh;
        emissionsKg += unit.emissionKgPerKwh() * kwh;
        allowancesKg += unit.allowanceKgPerKwh() * kwh;
        List<Boolean> running = requireNonNullElse(plan.on(), List.of());
        var on = new BitSet();
        IntStream.range(0, running.size()).filter(running::get).forEach(on::set);
        switching += IntStream.range(0, running.size())
                .mapToDouble(slot -> rules.cost(on, slot))
                .sum();
    }

    private void add(Storage store, Dispatch.Storing plan) {
        maintenance += store.maintenance()
                * hours
                * (plan.chargeKw().sum() + plan.dischargeKw().sum());
    }

    private double demandCharge(PlantState closing) {
        Rolling terms = site.terms().rolling();
        double before = requireNonNullElse(
                PlantState.initial(site).updatedBy(day.opening()).peakKw(), 0.0);
        return terms == null
                ? 0
                : terms.demandChargeIn(YearMonth.from(day.day()))
                        * Math.max(0, requireNonNullElse(closing.peakKw(), 0.0) - before);
    }
}
