package io.deadband.operation;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Costs;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Horizon;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Spill;
import io.deadband.plant.Splice;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A whole day's plan as it stands: the slots that are past as they were run, and the others as last planned.
 *
 * @param from the first slot that the last planning chose
 * @param state the plant at the start of that slot
 * @param served the loads, sun, wind and prices that each slot was planned for, and the state that the day opened from
 * @param operation the dispatch, its accounts, and the plant at the end of the day
 */
public record DayPlan(int from, PlantState state, Outlook outlook, Forecast served, Operation operation) {
    /**
     * The plan of the day before.
     *
     * @param forecast with the state that the plan opens from
     * @param loadKw the load after the responses that are expected
     */
    public static DayPlan dayAhead(Site site, Forecast forecast, ByCarrier<Series> loadKw, Dispatch dispatch) {
        PlantState opening = new Horizon(site, forecast).opening();
        Forecast served =
                forecast.ofSiteAlone().withLoad(loadKw).withAhead(List.of()).withOpening(opening);
        return new DayPlan(
                0,
                opening,
                Outlook.of(site, forecast, loadKw),
                served,
                Costs.of(
                        site,
                        served,
                        dispatch,
                        Splice.after(site, opening, dispatch, forecast.slots().hours())));
    }

    /**
     * This plan, opening from how the day before really went and with its outages. Until it is planned
     * again, each store is taken to stay by as much above or below its plan as it opened.
     */
    public DayPlan openingAfter(DayPlan eve, Site site) {
        PlantState opening = Continuity.of(
                        site,
                        served.withOpening(site.terms().rolling() == null ? state : null),
                        new Handover(eve.served.day(), true, requireNonNull(eve.operation.closing())))
                .opening();
        Dispatch plan = operation.dispatch();
        Map<String, Dispatch.UnitPlan> units = new LinkedHashMap<>(plan.units());
        site.plant()
                .forEach(unit -> unit.accept(converter -> {}, store -> {
                    var flows = (Dispatch.Storing) requireNonNull(units.get(store.name()));
                    Series levelKwh = flows.levelKwh()
                            .map(kwh -> Math.max(
                                    0, Math.min(store.capacityKwh(), kwh + opening.of(store) - state.of(store))));
                    units.put(
                            store.name(),
                            new Dispatch.Storing(
                                    flows.chargeKw(),
                                    flows.dischargeKw(),
                                    levelKwh,
                                    flows.carrier(),
                                    flows.capacityKwh()));
                }));
        var shifted = new Dispatch(
                plan.gridKw(), plan.curtailedKw(), units, plan.exportKw(), plan.unservedKw(), plan.gapPercent());
        Forecast day = served.withOpening(opening);
        return new DayPlan(
                0,
                opening,
                outlook.withOutages(eve.outlook.outages()),
                day,
                Costs.of(
                        site,
                        day,
                        shifted,
                        Splice.after(site, opening, shifted, day.slots().hours())));
    }

    /** Plans again from the update's slot on. No slot before it changes. */
    public DayPlan after(Update update, Site site, ErrorRule rule, Planner planner) {
        int slot = update.slot();
        if (slot < from || slot >= served.slots().count()) {
            throw new IllegalArgumentException("slot " + slot + " cannot be planned: the day has "
                    + served.slots().count() + ", and those before slot " + from + " are past");
        }
        PlantState now = Splice.after(
                        site,
                        state,
                        Splice.between(operation.dispatch(), from, slot),
                        served.slots().hours())
                .updatedBy(update.state());
        Outlook known = outlook.after(update, site);
        Forecast rest = known.from(slot, site, rule).withOpening(now);
        Operation next = planner.plan(site, rest, rule.reserve());
        Forecast day = served.between(0, slot).followedBy(rest, site).withAhead(List.of());
        Forecast opened = slot == 0 ? day.withOpening(now) : day;
        return new DayPlan(
                slot,
                now,
                known,
                opened,
                Costs.of(
                        site,
                        opened,
                        Splice.join(Splice.between(operation.dispatch(), 0, slot), next.dispatch()),
                        requireNonNull(next.closing())));
    }

    public DayErrors errors() {
        return DayErrors.of(outlook.forecast(), outlook.errors());
    }

    /** What the plant must make, and nothing can take. */
    public ByCarrier<Series> spiltKw() {
        return Spill.of(served, operation.dispatch());
    }
}
