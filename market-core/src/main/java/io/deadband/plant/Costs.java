package io.deadband.plant;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Carrier;
import io.deadband.plant.Accounts.Flow;
import io.deadband.plant.internal.DemandBill;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;

/** The accounts of a dispatch that no single model made, such as a day pieced together from many plans. */
public final class Costs {

    private static final Solution NO_VARIABLES = new Solution(new double[0]);

    private Costs() {}

    /** Prices a dispatch by a day, whose opening is the state that it starts from. */
    public static Operation of(Site site, Forecast day, Dispatch dispatch, PlantState closing) {
        var horizon = new Horizon(site.withTerms(site.terms().withRolling(null)), day);
        var accounts = new Accounts(horizon);
        accounts.bookImport(Flow.of(dispatch.gridKw()));
        accounts.bookExport(Flow.of(dispatch.exportKw()));
        for (Unit unit : site.plant()) {
            Dispatch.UnitPlan plan = requireNonNull(dispatch.units().get(unit.name()));
            unit.accept(
                    converter -> book(accounts, new OperatingRules(converter, horizon), (Dispatch.Running) plan),
                    store -> book(accounts, store, (Dispatch.Storing) plan));
        }
        Carrier.ALL.forEach(carrier -> accounts.bookUnserved(
                carrier, new Sum().add(dispatch.unservedKw().get(carrier).sum())));
        PlantState opening = PlantState.initial(site).updatedBy(day.opening());
        return accounts.ofTheDay(NO_VARIABLES)
                .dispatch(dispatch)
                .demandCharge(DemandBill.addedBy(site.terms().rolling(), day.day(), opening, closing))
                .closing(closing)
                .build();
    }

    private static void book(Accounts accounts, OperatingRules rules, Dispatch.Running plan) {
        accounts.bookOutput(rules.unit, Flow.of(plan.outputKw()));
        if (plan.on() != null) {
            accounts.bookSwitching(rules, Schedules.bits(plan.on()));
        }
    }

    private static void book(Accounts accounts, Storage store, Dispatch.Storing plan) {
        accounts.bookStore(store, Flow.of(plan.chargeKw()), Flow.of(plan.dischargeKw()));
    }
}
