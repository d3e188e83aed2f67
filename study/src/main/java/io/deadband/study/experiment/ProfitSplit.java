package io.deadband.study.experiment;

import io.deadband.clearing.Totals;
import io.deadband.clearing.WarmStart;
import io.deadband.revision.Method;
import io.deadband.site.Site;
import io.deadband.study.trial.Deal;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import io.deadband.study.trial.Subject;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the profit that {@code gd-drpr} gains over the reference tariff, and the response that this draws, comes from:
 *
 * <pre>
 * gain = (extraBills + discomfort) + (plantSavings - discomfort) = fromCustomers + reallySaved
 * </pre>
 *
 * @param billCap null for none
 * @param extraBills what the site's whole load pays on top of its reference bill, net of incentives
 * @param plantSavings the fall in purchases, maintenance and carbon cost
 */
public record ProfitSplit(
        @Nullable Double billCap,
        double profit,
        double gain,
        double extraBills,
        double discomfort,
        double plantSavings,
        double fromCustomers,
        double reallySaved) {

    /** Without a cap, and with the site's own or else with one of 1.0. */
    public static List<Lab.Trial<ProfitSplit>> plan(Lab lab, Subject subject) {
        Site site = subject.site();
        double cap = Objects.requireNonNullElse(site.billCap(), 1.0);
        return List.of(
                lab.plan("profit split, no bill_cap", () -> of(subject.with(site.withBillCap(null)))),
                lab.plan("profit split, bill_cap " + cap, () -> of(subject.with(site.withBillCap(cap)))));
    }

    static ProfitSplit of(Subject subject) {
        Deal drawn = subject.offer(subject.withoutResponse().tariff());
        Deal noMarket = drawn.trySettle().isPresent() ? drawn : subject.withoutResponse();
        Totals reference = noMarket.settle().totals();
        Negotiated day = subject.clear(Method.GD_DRPR, WarmStart.COLD);
        Totals totals = day.cleared().settlement().totals();
        double extraBills = totals.sales() - totals.incentives() - reference.sales();
        double plantSavings = reference.cost() - (totals.cost() - totals.incentives());
        double discomfort = day.confirmed().discomfort() - noMarket.discomfort();
        return new ProfitSplit(
                subject.site().billCap(),
                totals.profit(),
                totals.profit() - reference.profit(),
                extraBills,
                discomfort,
                plantSavings,
                extraBills + discomfort,
                plantSavings - discomfort);
    }
}
