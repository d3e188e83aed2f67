package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * By how much the plant misses a load at best.
 *
 * @param missingKw positive where it cannot make enough, negative where it must make too much
 */
public record Shortfall(Slots slots, ByCarrier<Series> loadKw, ByCarrier<Series> missingKw) {
    private static final int NAMED = 3;

    private record Miss(Carrier carrier, int slot, double kw) {}

    /** A margin for pricing, widened by half as much again as is missing, so that the next load clears the limit. */
    public ByCarrier<Series> widen(ByCarrier<Series> marginKw) {
        return ByCarrier.of(
                carrier -> marginKw.get(carrier).plus(missingKw.get(carrier).times(1.5)));
    }

    boolean exceeds(double kw) {
        return missingKw.sum(series -> series.map(Math::abs).max()) > kw;
    }

    /** Names the worst misses by carrier, slot and kW, and then every stretch of slots that is missed. */
    public String describe() {
        List<Miss> misses = Carrier.ALL.stream()
                .flatMap(carrier -> IntStream.range(0, slots.count())
                        .mapToObj(slot ->
                                new Miss(carrier, slot, missingKw.get(carrier).get(slot))))
                .sorted(Comparator.comparingDouble(miss -> -Math.abs(miss.kw())))
                .toList();
        double worstKw = Math.abs(misses.get(0).kw());
        long count = Math.max(
                1,
                misses.stream()
                        .filter(miss -> Math.abs(miss.kw()) > 1e-6 * worstKw)
                        .count());
        return "the plant cannot serve the load: "
                + misses.stream()
                        .limit(Math.min(count, NAMED))
                        .map(this::describe)
                        .collect(Collectors.joining("; "))
                + (count > NAMED
                        ? "; and " + (count - NAMED) + " more. In all: " + stretches(misses.subList(0, (int) count))
                        : "");
    }

    private String stretches(List<Miss> misses) {
        List<String> stretches = new ArrayList<>();
        for (Carrier carrier : Carrier.ALL) {
            for (boolean isShort : new boolean[] {true, false}) {
                var missed = new BitSet();
                misses.stream()
                        .filter(miss -> miss.carrier() == carrier && (miss.kw() > 0) == isShort)
                        .forEach(miss -> missed.set(miss.slot()));
                for (int first = missed.nextSetBit(0);
                        first >= 0;
                        first = missed.nextSetBit(missed.nextClearBit(first))) {
                    stretches.add(carrier + (isShort ? " is short from " : " is over from ")
                            + slots.starts().get(first).toLocalTime() + " to " + end(missed.nextClearBit(first)));
                }
            }
        }
        return String.join(", ", stretches);
    }

    private String end(int slot) {
        return slot == slots.count()
                ? "24:00"
                : slots.starts().get(slot).toLocalTime().toString();
    }

    private String describe(Miss miss) {
        return String.format(
                Locale.ROOT,
                "%s in slot %d (%s) is %s kW %s a load of %s kW",
                miss.carrier(),
                miss.slot(),
                slots.starts().get(miss.slot()),
                rounded(Math.abs(miss.kw())),
                miss.kw() > 0 ? "short of" : "over, at its lowest output,",
                rounded(loadKw.get(miss.carrier()).get(miss.slot())));
    }

    static String rounded(double kw) {
        return String.format(Locale.ROOT, Math.abs(kw) >= 1 || kw == 0 ? "%.1f" : "%.2g", kw);
    }
}
