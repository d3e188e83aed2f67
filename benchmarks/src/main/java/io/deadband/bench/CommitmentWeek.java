package io.deadband.bench;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.files.InputException;
import io.deadband.plant.DispatchModel;
import io.deadband.plant.Dispatcher;
import io.deadband.plant.Horizon;
import io.deadband.plant.Operation;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A week of rolling dispatch against HiGHS on the same model, for each case whose units switch and for made-up plants
 * like the first. Each solver opens every day from its own day before, and the load is the forecast's.
 */
final class CommitmentWeek implements Benchmark {

    private static final int DAYS = 7;
    private static final int LOOKALIKES = 7;
    private static final double HIGHS_GAP = 0.001;
    private static final Duration HIGHS_LIMIT = Duration.ofSeconds(15);
    private static final String ROW = "%-12s %11s %11s %8s %7s %8s %7s %8s";

    /** One day's plan, and the time taken to find it. */
    record Day(Operation operation, double seconds) {}

    record Week(List<Day> days) {
        double cost() {
            return days.stream().mapToDouble(day -> day.operation().netCost()).sum();
        }

        double percentAbove(Week other) {
            return 100 * (cost() - other.cost()) / Math.abs(other.cost());
        }

        double seconds() {
            return days.stream().mapToDouble(Day::seconds).sum();
        }

        double worstGapPercent() {
            return days.stream()
                    .mapToDouble(
                            day -> requireNonNull(day.operation().dispatch().gapPercent()))
                    .max()
                    .orElseThrow();
        }
    }

    @Override
    public String name() {
        return "commitment";
    }

    @Override
    public void run(Workbench bench) {
        bench.print(ROW, "Plant", "Our cost", "HiGHS's", "Above %", "Our s", "HiGHS s", "x", "Gap %");
        var above = new DoubleSummaryStatistics();
        double ourSeconds = 0;
        double theirSeconds = 0;
        for (Subject plant : plants(bench)) {
            Week ours = week(plant, CommitmentWeek::ours);
            Week theirs = week(plant, (site, day) -> highs(site, day, HIGHS_LIMIT));
            double percent = ours.percentAbove(theirs);
            above.accept(percent);
            ourSeconds += ours.seconds();
            theirSeconds += theirs.seconds();
            bench.print(
                    "%-12s %11.2f %11.2f %8.2f %7.1f %8.1f %7.1f %8.2f",
                    plant.site().id(),
                    ours.cost(),
                    theirs.cost(),
                    percent,
                    ours.seconds(),
                    theirs.seconds(),
                    theirs.seconds() / ours.seconds(),
                    ours.worstGapPercent());
        }
        bench.print(
                "A week costs %.2f%% more than HiGHS's on average, and at most %.2f%%, in 1/%.1f of its time.",
                above.getAverage(), above.getMax(), theirSeconds / ourSeconds);
        bench.print(
                "Ours includes building the models and HiGHS's does not. The gap is the widest that we report on any day.");
    }

    private static List<Subject> plants(Workbench bench) {
        List<Subject> plants = new ArrayList<>(bench.switchingPlants());
        IntStream.rangeClosed(1, LOOKALIKES).forEach(seed -> plants.add(Lookalike.of(plants.get(0), seed)));
        return plants;
    }

    static Week week(Subject plant, BiFunction<Site, Forecast, Day> planner) {
        List<Day> days = new ArrayList<>();
        Handover handover = null;
        for (Forecast forecast :
                plant.days().subList(0, Math.min(DAYS, plant.days().size()))) {
            Continuity continuity = Continuity.of(plant.site(), forecast, handover);
            Day day = planner.apply(plant.site(), forecast.withOpening(continuity.opening()));
            handover = new Handover(
                    forecast.day(),
                    continuity.rolling(),
                    requireNonNull(day.operation().closing()));
            days.add(day);
        }
        return new Week(days);
    }

    static Day ours(Site site, Forecast forecast) {
        long started = System.nanoTime();
        Operation operation =
                Dispatcher.dispatch(site, forecast, forecast.loadKw()).orElseThrow(() -> unserved(site, forecast));
        return new Day(operation, Workbench.secondsSince(started));
    }

    static Day highs(Site site, Forecast forecast, Duration limit) {
        DispatchModel model = DispatchModel.whole(new Horizon(site, forecast), forecast.loadKw());
        Highs.Run run = Highs.solve(new BinaryForm(model.program()), new Effort(HIGHS_GAP, Integer.MAX_VALUE, limit));
        return new Day(model.operation(run.solution().orElseThrow(() -> unserved(site, forecast)), 0), run.seconds());
    }

    private static InputException unserved(Site site, Forecast forecast) {
        return new InputException(site.id() + " " + forecast.day() + ": no plan serves the forecast's load");
    }
}
