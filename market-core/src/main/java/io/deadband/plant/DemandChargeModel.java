package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Series;
import io.deadband.site.Rolling;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.time.Duration;
import java.time.YearMonth;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For each month in the horizon, {@code import[t] <= peak_so_far + rise}. A rise is weighted by the part of the month's
 * remaining hours that the horizon covers. At the whole rate two days would have to repay a month's charge, and the plan
 * would burn fuel to dodge a peak that a later day sets anyway.
 */
final class DemandChargeModel {

    /** Not every later day has to shave as hard to hold a peak, so holding one costs less than the bare share implies. */
    private static final double CAUTION = 2;

    /** What the plan is steered by, which is not what the day is charged. */
    final Sum weightedCost = new Sum();

    private final double peakSoFarKw;
    private final double rate;

    DemandChargeModel(PlantSums sums, List<Variable> importKw) {
        Horizon horizon = sums.horizon;
        Rolling terms = requireNonNullElse(horizon.site().terms().rolling(), Rolling.DEFAULT);
        YearMonth first = YearMonth.from(horizon.start(0));
        this.peakSoFarKw = requireNonNullElse(horizon.opening().peakKw(), 0.0);
        this.rate = terms.demandChargeIn(first);
        IntStream.range(0, horizon.count())
                .boxed()
                .collect(Collectors.groupingBy(
                        slot -> YearMonth.from(horizon.start(slot)), TreeMap::new, Collectors.toList()))
                .forEach((month, slots) -> {
                    if (terms.demandChargeIn(month) > 0) {
                        Variable riseKw = sums.program.named(sums.power(0, Program.UNLIMITED), "rise of " + month, 0);
                        slots.forEach(slot -> sums.program.require(
                                -Program.UNLIMITED,
                                Sum.of(importKw.get(slot)).add(-1, riseKw),
                                month.equals(first) ? peakSoFarKw : 0));
                        weightedCost.add(terms.demandChargeIn(month) * weight(horizon, month, slots), riseKw);
                    }
                });
    }

    private static double weight(Horizon horizon, YearMonth month, List<Integer> slots) {
        var end = month.plusMonths(1).atDay(1).atStartOfDay(horizon.site().timezone());
        double hoursLeft = Duration.between(horizon.start(slots.get(0)), end).toMinutes() / 60.0;
        return Math.min(1, CAUTION * slots.size() * horizon.hours() / hoursLeft);
    }

    /** The month's peak after a day of this import. */
    double peakKw(Series importKw) {
        return Math.max(peakSoFarKw, importKw.max());
    }

    /** The rate times what a day of this import adds to the month's peak. */
    double charge(Series importKw) {
        return rate * (peakKw(importKw) - peakSoFarKw);
    }
}
