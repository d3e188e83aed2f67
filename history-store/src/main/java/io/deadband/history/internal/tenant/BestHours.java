package io.deadband.history.internal.tenant;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * When a carrier is best used and best avoided. Each is the stretches within a tenth of the day's range of its lowest or its
 * highest price, widened to the best three hours where those are fewer.
 */
public record BestHours(List<Stretch> cheapest, List<Stretch> dearest) {
    private static final double NEAR = 0.1;
    private static final int LEAST_MINUTES = 180;

    /** A price that varies by less than this part of itself is flat. */
    private static final double FLAT = 0.01;

    /** The slots from one up to another, which is left out, and their mean price. */
    public record Stretch(int fromSlot, int untilSlot, double price) {}

    /** None if the price is flat. */
    static Optional<BestHours> of(Series price, Slots slots) {
        if (price.max() - price.min() <= FLAT * Math.max(Math.abs(price.max()), Math.abs(price.min()))) {
            return Optional.empty();
        }
        return Optional.of(new BestHours(lowest(price, 1, slots), lowest(price, -1, slots)));
    }

    /** @param sign -1 to find the highest */
    private static List<Stretch> lowest(Series price, int sign, Slots slots) {
        Series signed = price.times(sign);
        double range = signed.max() - signed.min();
        double third = signed.stream()
                .sorted()
                .skip(LEAST_MINUTES / slots.minutes() - 1)
                .findFirst()
                .orElseThrow();
        // Hours past the middle of the range are never called cheap.
        double limit = third < signed.min() + range / 2
                ? Math.max(third, signed.min() + NEAR * range)
                : signed.min() + NEAR * range;
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        for (int slot = 0; slot <= signed.size(); slot++) {
            if (slot == signed.size() || signed.get(slot) > limit) {
                if (from < slot) {
                    stretches.add(new Stretch(
                            from,
                            slot,
                            IntStream.range(from, slot)
                                    .mapToDouble(price::get)
                                    .average()
                                    .orElseThrow()));
                }
                from = slot + 1;
            }
        }
        return stretches;
    }
}
