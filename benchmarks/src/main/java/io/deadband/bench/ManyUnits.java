package io.deadband.bench;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Two days of ten times a plant whose units switch: dispatched beside HiGHS, and cleared with a market. */
final class ManyUnits implements Benchmark {
    private static final int DAYS = 2;
    private static final int COPIES = 10;
    private static final int PLANTS = 2;
    private static final Duration HIGHS_LIMIT = Duration.ofSeconds(60);

    @Override
    public String name() {
        return "units";
    }

    @Override
    public void run(Workbench bench) {
        Subject given = bench.switchingPlants().get(0).firstDays(DAYS);
        CommitmentWeek.ours(given.site(), given.days().get(0));
        bench.print(
                "%5s %11s %11s %8s %7s %8s %7s %7s",
                "Units", "Our cost", "HiGHS's", "Above %", "Our s", "HiGHS s", "x", "Gap %");
        List<Subject> plants = IntStream.rangeClosed(1, PLANTS)
                .mapToObj(seed -> Lookalike.multiplied(given, COPIES, seed))
                .toList();
        for (Subject plant : plants) {
            CommitmentWeek.Week ours = CommitmentWeek.week(plant, CommitmentWeek::ours);
            CommitmentWeek.Week theirs =
                    CommitmentWeek.week(plant, (site, day) -> CommitmentWeek.highs(site, day, HIGHS_LIMIT));
            bench.print(
                    "%5d %11.2f %11.2f %8.2f %7.1f %8.1f %7.1f %7.2f",
                    plant.site().converters().stream()
                            .filter(unit -> unit.commitment() != null)
                            .count(),
                    ours.cost(),
                    theirs.cost(),
                    ours.percentAbove(theirs),
                    ours.seconds(),
                    theirs.seconds(),
                    theirs.seconds() / ours.seconds(),
                    ours.worstGapPercent());
        }
        bench.print("HiGHS stops at a gap of 0.1%%, or after %d s a day.", HIGHS_LIMIT.toSeconds());
        Subject market = plants.get(0);
        long started = System.nanoTime();
        DoubleSummaryStatistics pricing = Subject.pricingSeconds(market.clearAll());
        bench.print(
                "With a market the first takes %.1f s. The longest of its %d rounds is priced in %.1f s, of the %.0f s allowed.",
                Workbench.secondsSince(started),
                pricing.getCount(),
                pricing.getMax(),
                market.site().negotiation().pricingTimeLimitSeconds());
    }
}
