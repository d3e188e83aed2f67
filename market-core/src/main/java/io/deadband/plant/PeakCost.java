package io.deadband.plant;

import io.deadband.site.DemandCharge;
import io.deadband.site.Rolling;
import java.time.YearMonth;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * What a period's peak costs as it rises: its own bill, and through a ratchet those of later months.
 *
 * <pre>
 * cost(peak) = rate × max(0, peak - billed so far)
 *            + sum over later months of rate × max(0, share × peak - what that month would pay for anyway)
 * </pre>
 */
final class PeakCost {

    private PeakCost() {}

    /**
     * By how much the cost of a kW goes up at each level of the peak, from the lowest.
     *
     * @param meanLoadKw stands in for the peaks of later months at a site that has had none
     */
    static SortedMap<Double, Double> steps(
            DemandCharge charge, SortedMap<YearMonth, Double> peaksKw, YearMonth period, DoubleSupplier meanLoadKw) {
        SortedMap<Double, Double> steps = new TreeMap<>();
        steps.put(charge.billedKw(peaksKw, period), charge.rateIn(period));
        double share = charge.ratchet().share();
        if (share > 0) {
            double soFarKw = charge.peakKw(peaksKw, period).orElse(0);
            double usualKw = median(peaksKw.headMap(period).values())
                    .orElseGet(() -> soFarKw > 0 ? soFarKw : meanLoadKw.getAsDouble());
            for (int ahead = 1; ahead <= charge.ratchet().months(); ahead++) {
                YearMonth later = period.plusMonths(ahead);
                double anywayKw =
                        Math.max(charge.billedKw(peaksKw, later), peaksKw.getOrDefault(later.minusYears(1), usualKw));
                steps.merge(Math.max(soFarKw, anywayKw / share), share * charge.rateIn(later), Double::sum);
            }
        }
        steps.values().removeIf(perKw -> perKw == 0);
        return steps;
    }

    /** The most that one more kW of import can cost under all of a site's charges. */
    static double mostPerKw(Rolling terms) {
        return terms.allCharges().stream()
                .mapToDouble(charge -> charge.perKw().max()
                        * (1 + charge.ratchet().share() * charge.ratchet().months()))
                .sum();
    }

    private static OptionalDouble median(Collection<Double> values) {
        return values.stream()
                .mapToDouble(kw -> kw)
                .sorted()
                .skip(values.size() / 2)
                .findFirst();
    }
}
