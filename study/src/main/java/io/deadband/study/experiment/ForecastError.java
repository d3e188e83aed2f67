package io.deadband.study.experiment;

import io.deadband.customers.SimulatedFloor;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.backtest.Backtest;
import io.deadband.study.backtest.Reality;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The paper's open question: what is left of a method's gain when the forecast misses? Days are cleared from their
 * forecasts and run slot by slot on what came. Every market meets the same errors.
 *
 * @param errorPercent the standard deviation of the errors in load, sun, wind and delivery
 * @param method {@code none} is the reference tariff, with no response
 * @param profit realised over all the days, as the mean of the seeds
 * @param unservedKwh likewise
 * @param spiltKwh what the plant had to make, and nothing could take
 */
public record ForecastError(
        int errorPercent,
        String method,
        int days,
        double plannedProfit,
        double profit,
        double unservedKwh,
        double spiltKwh,
        List<Double> profitBySeed) {
    private static final List<Integer> ERRORS_PERCENT = List.of(0, 5, 10, 20);
    /** How many days are run, with how many seeds. */
    private record Size(int days, int seeds) {
        /** Where units switch, each replan is a search of its own. */
        static Size of(Site site) {
            return site.switchesUnits() ? new Size(2, 2) : new Size(7, 5);
        }
    }

    private record Market(String name, Method method, boolean isOpen) {}

    private static final List<Market> MARKETS = List.of(
            new Market(Method.GD_DRPR.toString(), Method.GD_DRPR, true),
            new Market(Method.FIXED.toString(), Method.FIXED, true),
            new Market("none", Method.FIXED, false));

    public static List<Lab.Trial<ForecastError>> plan(Lab lab, Subject subject, List<Forecast> days) {
        List<Forecast> week = days.stream()
                .limit(Size.of(subject.site()).days)
                .map(HourlyMeans::of)
                .toList();
        return ERRORS_PERCENT.stream()
                .flatMap(percent -> MARKETS.stream()
                        .map(market -> lab.plan(
                                "forecast error " + percent + "%, " + market.name,
                                () -> run(subject, week, market, percent))))
                .toList();
    }

    private static ForecastError run(Subject subject, List<Forecast> days, Market market, int percent) {
        List<List<Backtest.Day>> runs = IntStream.rangeClosed(1, percent == 0 ? 1 : Size.of(subject.site()).seeds)
                .mapToObj(seed -> run(subject, days, market, new Errors(seed, percent / 100.0)))
                .toList();
        return new ForecastError(
                percent,
                market.name,
                days.size(),
                mean(runs, Backtest.Day::plannedProfit),
                mean(runs, day -> day.operated().totals().profit()),
                mean(runs, day -> kwh(day, day.operated().dispatch().unservedKw())),
                mean(runs, day -> kwh(day, day.operated().spiltKw())),
                runs.stream()
                        .map(run -> mean(
                                List.of(run), day -> day.operated().totals().profit()))
                        .toList());
    }

    private static List<Backtest.Day> run(Subject subject, List<Forecast> days, Market market, Errors errors) {
        var backtest = new Backtest(subject.site(), market.method, false, new SimulatedFloor(subject.customers()));
        List<Backtest.Day> run = new ArrayList<>();
        for (Forecast day : days) {
            Reality reality = errors.of(day, subject.customers());
            run.add(market.isOpen ? backtest.run(day, reality) : backtest.runWithoutMarket(day, reality));
        }
        return run;
    }

    private static double kwh(Backtest.Day day, ByCarrier<Series> kw) {
        return day.forecast().slots().hours() * kw.sum(Series::sum);
    }

    private static double mean(List<List<Backtest.Day>> runs, ToDoubleFunction<Backtest.Day> figure) {
        return runs.stream().flatMap(List::stream).mapToDouble(figure).sum() / runs.size();
    }
}
