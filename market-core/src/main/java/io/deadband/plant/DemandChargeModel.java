package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Series;
import io.deadband.site.DemandCharge;
import io.deadband.site.Rolling;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For each demand charge and each of its periods in the horizon, {@code import[t] <= paid_for + rise} within the charge's hours.
 * A rise is weighted by {@code min(1, 2 × those hours in the horizon / those hours left in the period)}. At the whole rate two
 * days would have to repay a month's charge, and the plan would burn fuel to dodge a peak that a later day sets anyway.
 */
final class DemandChargeModel {

    /** Not every later day has to shave as hard to hold a peak, so holding one costs less than the bare share implies. */
    private static final double CAUTION = 2;

    /** What the plan is steered by, which is not what the day is charged. */
    final Sum weightedCost = new Sum();

    private final PlantSums sums;
    private final Horizon horizon;
    private final List<Variable> importKw;

    DemandChargeModel(PlantSums sums, List<Variable> importKw) {
        this.sums = sums;
        this.horizon = sums.horizon;
        this.importKw = importKw;
        for (DemandCharge charge : requireNonNullElse(horizon.site().terms().rolling(), Rolling.DEFAULT)
                .allCharges()) {
            IntStream.range(0, horizon.count())
                    .filter(slot -> charge.hours().covers(horizon.start(slot)))
                    .boxed()
                    .collect(Collectors.groupingBy(
                            slot -> charge.period().first(YearMonth.from(horizon.start(slot))),
                            TreeMap::new,
                            Collectors.toList()))
                    .forEach((period, slots) -> limit(charge, period, slots));
        }
    }

    private void limit(DemandCharge charge, YearMonth period, List<Integer> slots) {
        SortedMap<Double, Double> steps = PeakCost.steps(
                charge,
                horizon.opening().peaksKw(charge, YearMonth.from(horizon.start(0))),
                period,
                () -> meanNetLoadKw(slots));
        if (steps.isEmpty()) {
            return;
        }
        double weight = Math.min(1, CAUTION * slots.size() * horizon.hours() / hoursLeft(charge, period, slots.get(0)));
        double paidForKw = steps.firstKey();
        String family = "rise of " + charge.name() + " in " + period;
        Variable riseKw = sums.program.named(sums.power(0, Program.UNLIMITED), family, 0);
        slots.forEach(slot -> sums.program.require(
                -Program.UNLIMITED, Sum.of(importKw.get(slot)).add(-1, riseKw), paidForKw));
        steps.forEach((kw, perKw) ->
                weightedCost.add(perKw * weight, kw == paidForKw ? riseKw : excess(riseKw, kw - paidForKw)));
    }

    /** At least the part of a rise that lies above a level. */
    private Variable excess(Variable riseKw, double levelKw) {
        Variable excessKw = sums.power(0, Program.UNLIMITED);
        sums.program.require(-Program.UNLIMITED, Sum.of(riseKw).add(-1, excessKw), levelKw);
        return excessKw;
    }

    /** How many hours of the charge a period has from one slot's start on. */
    private double hoursLeft(DemandCharge charge, YearMonth period, int slot) {
        OffsetDateTime from = horizon.start(slot);
        LocalDate end = charge.period().next(period).atDay(1);
        if (charge.hours().equals(DemandCharge.Window.ALWAYS)) {
            return Duration.between(from, horizon.site().startOf(end).atOffset(from.getOffset()))
                            .toMinutes()
                    / 60.0;
        }
        LocalDate today = from.toLocalDate();
        return charge.hours().on(today).stream()
                        .filter(hour -> hour >= from.getHour())
                        .count()
                - from.getMinute() / 60.0
                + today.plusDays(1)
                        .datesUntil(end)
                        .mapToInt(day -> charge.hours().on(day).size())
                        .sum();
    }

    private double meanNetLoadKw(List<Integer> slots) {
        Series netKw = horizon.series(day -> day.loadKw().electricity().minus(day.renewableKw()));
        return Math.max(0, slots.stream().mapToDouble(netKw::get).average().orElseThrow());
    }
}
