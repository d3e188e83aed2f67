package io.deadband.operation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.plant.Costs;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Horizon;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Spill;
import io.deadband.plant.Splice;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A whole day's plan as it stands: the slots that are past as they were last planned, and the others as they are now.
 *
 * @param from the first slot that the last planning chose
 * @param state the plant at the start of that slot
 * @param served the loads, sun, wind and prices that each slot was planned for, and the state that the day opened from
 * @param operation the dispatch, its accounts, and the plant at the end of the day
 * @param operated null where the past slots are taken to have run as planned
 */
public record DayPlan(
        int from,
        PlantState state,
        Outlook outlook,
        Forecast served,
        Operation operation,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Operated operated) {
    /** A plan whose past slots ran as planned. */
    public DayPlan(int from, PlantState state, Outlook outlook, Forecast served, Operation operation) {
        this(from, state, outlook, served, operation, null);
    }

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
        return opening(site, Outlook.of(site, forecast, loadKw), served, dispatch);
    }

    private static DayPlan opening(Site site, Outlook outlook, Forecast served, Dispatch dispatch) {
        PlantState opening = requireNonNull(served.opening());
        return new DayPlan(
                0,
                opening,
                outlook,
                served,
                Costs.of(site, served, dispatch, Splice.after(site, opening, dispatch, served.slots())));
    }

    /** This plan, opening from how the day before really went and with its outages. See {@link #openingFrom}. */
    public DayPlan openingAfter(DayPlan eve, Site site) {
        return openingFrom(eve.handover(true), site).withOutlook(outlook.withOutages(eve.outlook.outages()));
    }

    /**
     * This plan, opening from how an earlier day left the plant. Until it is planned again, each store is taken to stay by as much
     * above or below its plan as it opened.
     */
    public DayPlan openingFrom(Handover earlier, Site site) {
        PlantState opening = Continuity.of(
                        site, served.withOpening(site.terms().rolling() == null ? state : null), earlier)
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
        return opening(
                site,
                outlook,
                served.withOpening(opening),
                new Dispatch(
                        plan.gridKw(),
                        plan.curtailedKw(),
                        units,
                        plan.exportKw(),
                        plan.unservedKw(),
                        plan.gapPercent()));
    }

    /** How this plan leaves the plant. */
    public Handover handover(boolean rolling) {
        return new Handover(served.day(), rolling, requireNonNull(operation.closing()));
    }

    /** Plans again from the update's slot on. No slot before it changes. */
    public DayPlan after(Update update, Site site, ErrorRule rule, Planner planner) {
        return after(update, site, rule, planner, PlantTimeline.EMPTY);
    }

    /** The same, with the units held to what a site's timeline allows. */
    public DayPlan after(Update update, Site site, ErrorRule rule, Planner planner, PlantTimeline timeline) {
        int slot = update.slot();
        if (slot < from || slot >= served.slots().count()) {
            throw new IllegalArgumentException("slot " + slot + " cannot be planned: the day has "
                    + served.slots().count() + ", and those before slot " + from + " are past");
        }
        if (operated != null && slot > from) {
            return PastSlots.run(this, slot, update.measured(), site).after(update, site, rule, planner, timeline);
        }
        PlantState now = stateAt(slot, site).updatedBy(update.state());
        Outlook known = outlook.after(update, site);
        Forecast rest = known.from(slot, site, rule, timeline).withOpening(now);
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
                                requireNonNull(next.closing())),
                        operated)
                .costed(site);
    }

    /** The plant at the start of a slot from {@link #from} on, if it keeps to this plan. */
    public PlantState stateAt(int slot, Site site) {
        return Splice.after(
                site,
                state,
                Splice.between(operation.dispatch(), from, slot),
                served.slots().between(from, slot));
    }

    /** The same plan once the slots before one have passed, with what is measured of them. */
    public DayPlan ranUntil(int slot, List<Measurement> measured, Site site) {
        return slot <= from ? this : PastSlots.run(this, slot, measured, site);
    }

    /** The same plan with its past slots accounted for by the readings as they now stand. Their set points stay. */
    public DayPlan correctedBy(List<Measurement> measured, Site site, PlantTimeline timeline) {
        return PastSlots.corrected(this, measured, site, timeline);
    }

    /** This plan of a day that is cleared anew, after the slots that an earlier clearing's plan has run. */
    public DayPlan continuing(DayPlan earlier, int slot, Site site) {
        return PastSlots.takeOver(this, earlier, slot, site);
    }

    /** The same, expecting other grid prices. */
    public DayPlan withGridPrice(Series price) {
        return withOutlook(outlook.withForecast(
                ForecastBuilder.builder(outlook.forecast()).gridPrice(price).build()));
    }

    /** The same, looking ahead to the next day as that is cleared. */
    public DayPlan lookingAheadTo(DayPlan next) {
        return withOutlook(outlook.withForecast(outlook.forecast()
                .withAhead(outlook.forecast().ahead().stream()
                        .map(day -> day.day().equals(next.served.day())
                                ? next.outlook.forecast().on(day.slots())
                                : day)
                        .toList())));
    }

    /** The same without the outages that it holds of units which a timeline knows. */
    public DayPlan deferringTo(PlantTimeline timeline) {
        Map<String, Outage> own = new TreeMap<>(outlook.outages());
        own.keySet().removeIf(timeline::knows);
        return withOutlook(outlook.withOutages(own));
    }

    /** Whether, from a slot on, it takes each unit to be as available as its forecast and a timeline say. */
    public boolean agreesWith(PlantTimeline timeline, int slot, Site site) {
        Forecast day = timeline.limiting(deferringTo(timeline).outlook.withOutages(outlook.forecast(), site), site);
        int end = served.slots().count();
        return site.converters().stream().allMatch(unit -> {
            var plan = (Dispatch.Running)
                    requireNonNull(operation.dispatch().units().get(unit.name()));
            return requireNonNull(plan.capacityKw())
                    .between(slot, end)
                    .equals(day.maxKw(unit).map(unit::capacityKw).between(slot, end));
        });
    }

    /** The day with its past slots as they were run, in place of as they were planned. */
    public DayPlan asOperated(Site site) {
        if (operated == null) {
            return this;
        }
        int end = served.slots().count();
        Forecast day =
                operated.served().followedBy(served.between(from, end), site).withOpening(served.opening());
        Dispatch dispatch = Splice.join(operated.dispatch(), Splice.between(operation.dispatch(), from, end));
        return new DayPlan(
                from, state, outlook, day, Costs.of(site, day, dispatch, requireNonNull(operation.closing())));
    }

    /** What the whole day costs the plant, net of export. */
    public double plantCost() {
        return operated == null ? operation.netCost() : operated.plantCost();
    }

    DayPlan costed(Site site) {
        return operated == null
                ? this
                : new DayPlan(
                        from,
                        state,
                        outlook,
                        served,
                        operation,
                        new Operated(
                                operated.served(),
                                operated.dispatch(),
                                asOperated(site).operation.netCost()));
    }

    private DayPlan withOutlook(Outlook other) {
        return new DayPlan(from, state, other, served, operation, operated);
    }

    public DayErrors errors() {
        return DayErrors.of(outlook.forecast(), outlook.errors());
    }

    /** What the plant must make, and nothing can take. */
    public ByCarrier<Series> spiltKw() {
        return Spill.of(served, operation.dispatch());
    }
}
