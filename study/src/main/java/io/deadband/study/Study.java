package io.deadband.study;

import io.deadband.clearing.WarmStart;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.study.experiment.ChangedDiscomfort;
import io.deadband.study.experiment.ForecastError;
import io.deadband.study.experiment.ProfitSplit;
import io.deadband.study.experiment.Redispatch;
import io.deadband.study.experiment.RenewableShare;
import io.deadband.study.experiment.Start;
import io.deadband.study.experiment.StepSize;
import io.deadband.study.scenario.Scenario;
import io.deadband.study.scenario.Scenarios;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Section 5 of the paper, and three experiments that it lacks, run through the product's own engine. */
public final class Study {
    private Study() {}

    /**
     * Studies the first of the days. The others serve only to set a warm start against a cold one, and to meet forecast errors.
     *
     * @param customers by aggregator, for every one of the site's
     * @throws UnservedException if {@code gd-drpr} cannot clear the first day
     */
    public static Findings run(
            Site site,
            Map<String, SimulatedAggregator> customers,
            List<Forecast> days,
            int threads,
            Consumer<String> progress)
            throws InterruptedException {
        Subject subject = new Subject(site, days.get(0), customers).with(Objective.PROFIT);
        var lab = new Lab();
        var scenarios = new Scenarios(lab, subject.clear(Method.GD_DRPR, WarmStart.COLD));
        var shares = RenewableShare.plan(lab, subject);
        var stepSizes = StepSize.plan(lab, subject);
        var discomfort = ChangedDiscomfort.plan(lab, scenarios);
        var splits = ProfitSplit.plan(lab, subject);
        var starts = Start.plan(lab, subject, days);
        var errors = ForecastError.plan(lab, subject, days);
        List<Lab.LeftOut> leftOut = lab.run(threads, progress);

        List<Scenario> table = scenarios.table();
        List<Redispatch> redispatch =
                scenarios.replanned().stream().map(Redispatch::of).toList();
        return new Findings(
                site.id(),
                subject.forecast().day(),
                site.currency(),
                site.billCap(),
                table,
                Claim.all(table, redispatch, Lab.results(shares)),
                Findings.Inputs.of(subject.forecast()),
                scenarios.forProfit().stream().map(Findings.Settled::of).toList(),
                redispatch,
                Lab.results(shares),
                Lab.results(discomfort),
                Lab.results(stepSizes),
                Lab.results(starts),
                Lab.results(splits),
                leftOut,
                Lab.results(errors));
    }
}
