package io.deadband.bench;

import io.deadband.customers.SimulatedFloor;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.backtest.Backtest;
import io.deadband.study.backtest.Reality;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A backtest's replans, each from the basis of the one before, against solving the same programs from nothing. */
final class Replanning implements Benchmark {
    private static final int WARM_UP_DAYS = 14;
    private static final int WEEK = 7;

    /** Makes every plan both ways, and goes on from the one that reused its basis. */
    private static final class BothWays implements Planner {
        private final Replanner lasting = new Replanner();
        int replans;
        double reusedSeconds;
        double freshSeconds;

        @Override
        public Operation plan(Site site, Forecast rest, Reserve reserve) {
            long started = System.nanoTime();
            new Replanner().plan(site, rest, reserve);
            freshSeconds += Workbench.secondsSince(started);
            started = System.nanoTime();
            Operation plan = lasting.plan(site, rest, reserve);
            reusedSeconds += Workbench.secondsSince(started);
            replans++;
            return plan;
        }
    }

    @Override
    public String name() {
        return "replan";
    }

    @Override
    public void run(Workbench bench) {
        bench.print(
                "Each day is forecast by the loads of a week before. A replan's time is that of building and solving its program.");
        bench.print("%-14s %8s %10s %15s %6s", "Case", "Replans", "Reused s", "From nothing s", "Ratio");
        for (Path path : bench.cases()) {
            Subject subject = Subject.read(path);
            if (subject.site().switchesUnits()) {
                bench.print("%-14s has units that switch; --only quarters times its replans", path.getFileName());
                continue;
            }
            backtest(subject, Math.min(WARM_UP_DAYS, subject.days().size()));
            BothWays times = backtest(subject, subject.days().size());
            bench.print(
                    "%-14s %8d %10.2f %15.2f %6.2f",
                    path.getFileName(),
                    times.replans,
                    times.reusedSeconds,
                    times.freshSeconds,
                    times.reusedSeconds / times.freshSeconds);
        }
    }

    private static BothWays backtest(Subject subject, int days) {
        var planner = new BothWays();
        var backtest =
                new Backtest(subject.site(), Method.GD_DRPR, false, new SimulatedFloor(subject.simulated()), planner);
        for (int day = 0; day < days; day++) {
            Forecast came = subject.days().get(day);
            int first = day;
            Forecast forecast = weekAgo(subject.days(), day)
                    .withAhead(IntStream.rangeClosed(1, came.ahead().size())
                            .mapToObj(later -> weekAgo(subject.days(), first + later))
                            .toList());
            backtest.run(forecast, Reality.of(came, subject.simulated()));
        }
        return planner;
    }

    /** The first week has nothing before it, and is forecast rightly. */
    private static Forecast weekAgo(List<Forecast> days, int day) {
        Forecast came = days.get(day);
        return day < WEEK
                ? came
                : came.ofSiteAlone()
                        .withLoad(days.get(day - WEEK).on(came.slots()).loadKw());
    }
}
