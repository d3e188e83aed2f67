package io.deadband.study.backtest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.deadband.clearing.Outcome;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Operation;
import io.deadband.plant.Spill;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A backtest as users get it: {@code backtest.json}. Costs are the plant's, net of export; sales and incentives are the
 * same whichever way it is run.
 *
 * @param profit as operated
 * @param aboveHindsightPercent how much more the operated days cost than with hindsight; null if that cost nothing
 */
public record Comparison(
        String site,
        String currency,
        LocalDate from,
        LocalDate to,
        double profit,
        Ways total,
        @Nullable Double aboveHindsightPercent,
        List<Period> months,
        List<Period> days,
        List<LocalDate> failedDays) {
    /** What one way of running the plant came to. The peak is the highest import. */
    public record Account(
            double cost, double demandCharge, double unservedKwh, double spiltKwh, double peakKw, double emissionsKg) {
        static Account of(Forecast day, Operation operation) {
            double hours = day.slots().hours();
            Dispatch plan = operation.dispatch();
            return new Account(
                    operation.netCost(),
                    operation.demandCharge(),
                    hours * plan.unservedKw().sum(Series::sum),
                    hours * Spill.of(day, plan).sum(Series::sum),
                    plan.gridKw().max(),
                    operation.emissionsKg());
        }

        Account plus(Account other) {
            return new Account(
                    cost + other.cost,
                    demandCharge + other.demandCharge,
                    unservedKwh + other.unservedKwh,
                    spiltKwh + other.spiltKwh,
                    Math.max(peakKw, other.peakKw),
                    emissionsKg + other.emissionsKg);
        }
    }

    /** The three ways. */
    public record Ways(Account operated, Account followingPlan, Account hindsight) {
        Ways plus(Ways other) {
            return new Ways(
                    operated.plus(other.operated),
                    followingPlan.plus(other.followingPlan),
                    hindsight.plus(other.hindsight));
        }
    }

    /** A day or a month. */
    public record Period(String period, @JsonUnwrapped Ways ways) {}

    public static Comparison of(Site site, List<Backtest.Day> run) {
        List<Operation> following = Rivals.followingThePlan(site, run);
        List<Operation> hindsight = Rivals.withHindsight(site, run);
        List<Period> days = new ArrayList<>();
        Map<String, Ways> months = new TreeMap<>();
        for (int i = 0; i < run.size(); i++) {
            DayPlan plan = run.get(i).plan();
            Forecast day = plan.served();
            var ways = new Ways(
                    Account.of(day, plan.operation()),
                    Account.of(day, following.get(i)),
                    Account.of(day, hindsight.get(i)));
            days.add(new Period(day.day().toString(), ways));
            months.merge(YearMonth.from(day.day()).toString(), ways, Ways::plus);
        }
        Ways total = months.values().stream().reduce(Ways::plus).orElseThrow();
        double least = total.hindsight().cost();
        return new Comparison(
                site.id(),
                site.currency(),
                run.get(0).forecast().day(),
                run.get(run.size() - 1).forecast().day(),
                run.stream()
                        .mapToDouble(day -> day.operated().totals().profit())
                        .sum(),
                total,
                least == 0 ? null : Double.valueOf(100 * (total.operated().cost() - least) / Math.abs(least)),
                months.entrySet().stream()
                        .map(month -> new Period(month.getKey(), month.getValue()))
                        .toList(),
                days,
                run.stream()
                        .filter(day -> day.outcome() instanceof Outcome.Failed)
                        .map(day -> day.forecast().day())
                        .toList());
    }
}
