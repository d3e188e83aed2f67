package io.deadband.pricing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.plant.Schedules;
import io.deadband.site.Forecast;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PlantTerms;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Deadline;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.SolverException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the best tariff for what the operator believes. */
public final class Pricer {
    /** Branches buy little, so their number is bounded too: by this over the gap asked for, in percent. */
    private static final double BRANCHES_AT_ONE_PERCENT = 12;

    /** What a market may save, as a part of the plant's cost. Under welfare that is all that is at stake, so the gap is a part of it. */
    private static final double SAVING = 0.005;

    /** The same for the other objectives under a two-part bill. Their bound is looser, so a closer gap would cost many branches. */
    private static final double TWO_PART_GAIN = 0.05;

    private record Found(PricingModel model, Optimum optimum) {
        /** The same, with the basis of an earlier step kept before its own. */
        Found after(Found first) {
            return new Found(
                    model,
                    new Optimum(
                            optimum.solution(),
                            optimum.value(),
                            optimum.bound(),
                            first.optimum.basis().and(optimum.basis())));
        }
    }

    private Pricer() {}

    /** The best tariff within the site's own limits on the search, or none if the plant can serve no tariff's load. */
    public static Optional<Quote> price(PricingTask task, Basis start) {
        return price(task, start, effort(task.site()));
    }

    /** The same, where making the task counts as pricing too. */
    public static Optional<Quote> priceAfter(Supplier<PricingTask> making, Basis start) {
        long started = System.nanoTime();
        PricingTask task = making.get();
        return price(task, start, effort(task.site()), started);
    }

    /** The permitted tariff that is nearest to the reference, whatever load it brings. There is none if the limits rule each other out. */
    public static Optional<Tariff> nearestToReference(Site site, Forecast forecast) {
        var program = new Program();
        var tariff = new TariffModel(program, site, forecast.slots());
        BillCap.impose(program, tariff, site, forecast);
        NearestTariff.prefer(program, tariff, site, forecast);
        return Search.maximise(program, Basis.NONE, effort(site)).map(optimum -> tariff.read(optimum.solution()));
    }

    /** The site's own limits on the search. */
    public static Effort effort(Site site) {
        Negotiation limits = site.negotiation();
        return new Effort(
                limits.pricingGapPercent()
                        / 100
                        * (site.objective() == Objective.WELFARE ? SAVING : site.billsInTwoParts() ? TWO_PART_GAIN : 1),
                (int) (BRANCHES_AT_ONE_PERCENT / limits.pricingGapPercent()),
                Duration.ofMillis((long) (1000 * limits.pricingTimeLimitSeconds())));
    }

    public static Optional<Quote> price(PricingTask task, Basis start, Effort effort) {
        return price(task, start, effort, System.nanoTime());
    }

    private static Optional<Quote> price(PricingTask task, Basis start, Effort effort, long started) {
        Deadline deadline = Deadline.after(effort.timeLimit());
        // Where no permitted prices keep substitution within its share, the market still has to open.
        return search(task, true, start, effort, deadline)
                .or(() -> search(task, false, start, effort, deadline))
                .or(() -> task.leastProfit() == null
                        ? Optional.empty()
                        : search(task.withLeastProfit(null), false, start, effort, deadline))
                .map(found -> new Quote(
                        found.model().tariff(found.optimum().solution()),
                        100 * found.optimum().gap(),
                        (System.nanoTime() - started) / 1e9,
                        found.optimum().basis()));
    }

    /**
     * Prices matter little to which units run. So they are first found in hours and with units partly on, the units are committed for
     * the load that this gives, and the prices are found again with them fixed.
     */
    private static Optional<Found> search(
            PricingTask task, boolean limitSubstitution, Basis start, Effort effort, Deadline deadline) {
        Site site = task.site();
        if (site.switchesUnits() && task.flexibility().isEmpty()) {
            return solve(
                    new PricingModel(withoutPlant(task), limitSubstitution, Schedules.OPEN),
                    start,
                    effort.until(deadline));
        }
        if (!site.switchesUnits()) {
            return solve(new PricingModel(task, limitSubstitution, Schedules.OPEN), start, effort.until(deadline));
        }
        PricingTask rough = task.inHours();
        return solve(new PricingModel(rough, limitSubstitution, Schedules.OPEN), start.part(0), effort.until(deadline))
                .flatMap(relaxed -> {
                    ByCarrier<Series> loadKw = relaxed.model()
                            .servedKw(relaxed.optimum().solution())
                            .map(rough.forecast()
                                    .slots()
                                    .mappingTo(task.forecast().slots()));
                    Supplier<Optional<Found>> uncommitted = () -> rough.equals(task)
                            ? Optional.of(relaxed)
                            : solve(
                                    new PricingModel(task, limitSubstitution, Schedules.OPEN),
                                    Basis.NONE,
                                    effort.until(deadline));
                    return committed(
                                    task, limitSubstitution, loadKw, start.part(1), effort.until(deadline), uncommitted)
                            .map(found -> found.after(relaxed));
                });
    }

    /** @param uncommitted prices with units partly on, which are still worth offering, since the dispatch commits the units for whatever load they bring */
    private static Optional<Found> committed(
            PricingTask task,
            boolean limitSubstitution,
            ByCarrier<Series> loadKw,
            Basis start,
            Effort effort,
            Supplier<Optional<Found>> uncommitted) {
        Deadline deadline = Deadline.after(effort.timeLimit());
        if (deadline.hasPassed()) {
            return uncommitted.get();
        }
        try {
            return Schedules.suiting(task.site(), task.forecast(), loadKw, effort.until(deadline))
                    .flatMap(schedules ->
                            solve(new PricingModel(task, limitSubstitution, schedules), start, effort.until(deadline)))
                    .or(() -> solve(
                            new PricingModel(task, limitSubstitution, Schedules.OPEN).withWholeCommitment(),
                            Basis.NONE,
                            effort.until(deadline)));
        } catch (SolverException outOfTime) {
            return uncommitted.get();
        }
    }

    /** Where nobody responds, prices change no load, and the dispatch alone has to commit the units. */
    private static PricingTask withoutPlant(PricingTask task) {
        Site site = task.site();
        PlantTerms lenient = PlantTerms.DEFAULT.withUnservedPrice(
                Map.of(Carrier.ELECTRICITY, 0.0, Carrier.HEAT, 0.0, Carrier.COOLING, 0.0));
        return new PricingTask(
                site.withPlant(List.of()).withTerms(lenient), task.forecast(), task.stimuli(), task.flexibility());
    }

    private static Optional<Found> solve(PricingModel model, Basis start, Effort effort) {
        return Search.maximise(model.program(), start, effort).map(optimum -> new Found(model, optimum));
    }
}
