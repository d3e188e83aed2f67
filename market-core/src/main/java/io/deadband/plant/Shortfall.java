package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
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

    /** Names the worst misses by carrier, slot and kW. */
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
                + (count > NAMED ? "; and " + (count - NAMED) + " more" : "");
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

    private static String rounded(double kw) {
        return String.format(Locale.ROOT, Math.abs(kw) >= 1 || kw == 0 ? "%.1f" : "%.2g", kw);
    }
}
