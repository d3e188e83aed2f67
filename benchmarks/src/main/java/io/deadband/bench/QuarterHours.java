package io.deadband.bench;

import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Site;
import io.deadband.study.backtest.Backtest;
import io.deadband.study.backtest.Reality;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;

/** An hourly plant whose units switch, against the same in quarter hours: two cleared days, and a day of replans. */
final class QuarterHours implements Benchmark {
    private static final int DAYS = 2;
    private static final int QUARTERS = 4;

    /** The standard deviation of the loads' error, as a part of the load. */
    private static final double ERROR = 0.05;

    /** Counts the time that a day's replans take. */
    private static final class Timed implements Planner {
        private final Replanner replanner = new Replanner();
        int replans;
        double seconds;

        @Override
        public Operation plan(Site site, Forecast rest, Reserve reserve) {
            long started = System.nanoTime();
            Operation plan = replanner.plan(site, rest, reserve);
            seconds += Workbench.secondsSince(started);
            replans++;
            return plan;
        }
    }

    @Override
    public String name() {
        return "quarters";
    }

    @Override
    public void run(Workbench bench) {
        Subject given = bench.switchingPlants().get(0).firstDays(DAYS);
        Subject hours = given.withDays(day -> day.on(day.slots().hourly()));
        Subject quarters = hours.withDays(day -> inQuarters(day, given.site()));
        hours.firstDays(1).clearAll();
        bench.print("%-8s %7s %7s %18s %10s", "Minutes", "Seconds", "Rounds", "Longest pricing s", "Profit");
        double hourSeconds = clear(bench, hours);
        bench.print("Quarter hours take %.1f times as long.", clear(bench, quarters) / hourSeconds);
        replan(bench, quarters);
    }

    private static double clear(Workbench bench, Subject subject) {
        long started = System.nanoTime();
        List<Outcome.Cleared> days = subject.clearAll();
        double seconds = Workbench.secondsSince(started);
        DoubleSummaryStatistics pricing = Subject.pricingSeconds(days);
        bench.print(
                "%-8d %7.1f %7d %18.1f %10.2f",
                subject.days().get(0).slots().minutes(),
                seconds,
                pricing.getCount(),
                pricing.getMax(),
                days.stream()
                        .mapToDouble(day -> day.settlement().totals().profit())
                        .sum());
        return seconds;
    }

    private static void replan(Workbench bench, Subject subject) {
        Forecast day = subject.days().get(0);
        double dispatchSeconds = CommitmentWeek.ours(subject.site(), day).seconds();
        var planner = new Timed();
        Backtest.Day run = new Backtest(
                        subject.site(), Method.GD_DRPR, false, new SimulatedFloor(subject.simulated()), planner)
                .runWithoutMarket(day, Reality.of(withErrors(day), subject.simulated()));
        bench.print(
                "%d replans, with loads %.0f%% off their forecast, take %.1f s: %.1f times one dispatch of %.1f s. The plant costs %.2f.",
                planner.replans,
                100 * ERROR,
                planner.seconds,
                planner.seconds / dispatchSeconds,
                dispatchSeconds,
                run.plan().plantCost());
    }

    /** Each error keeps nine tenths of the one before. */
    static Forecast withErrors(Forecast day) {
        var random = new Random(1);
        double kept = 0.9;
        return day.withLoad(day.loadKw().map(kw -> {
            double[] errors = DoubleStream.iterate(
                            0, before -> kept * before + Math.sqrt(1 - kept * kept) * ERROR * random.nextGaussian())
                    .limit(kw.size())
                    .toArray();
            return Series.tabulate(kw.size(), slot -> kw.get(slot) * (1 + errors[slot]));
        }));
    }

    /** Loads, sun, wind and the grid's price slope within each hour, and keep their mean. */
    static Forecast inQuarters(Forecast day, Site site) {
        Forecast steps = day.on(Slots.of(day.day(), site.timezone(), 60 / QUARTERS));
        return ForecastBuilder.builder(Channel.put(steps, channel -> sloped(channel.in(day))))
                .gridPrice(sloped(day.gridPrice()))
                .baselinesKw(Map.of())
                .build();
    }

    private static Series sloped(Series byHour) {
        return Series.tabulate(QUARTERS * byHour.size(), slot -> {
            int hour = slot / QUARTERS;
            double value = byHour.get(hour);
            double slope = (byHour.get(Math.min(hour + 1, byHour.size() - 1)) - byHour.get(Math.max(hour - 1, 0))) / 2;
            double most = Math.abs(value);
            return value + Math.max(-most, Math.min(most, slope)) * (slot % QUARTERS - 1.5) / QUARTERS;
        });
    }
}
