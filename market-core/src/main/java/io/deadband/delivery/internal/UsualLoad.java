package io.deadband.delivery.internal;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.Usual;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What other days say of a load that has no baseline. */
public final class UsualLoad {
    /** So many weeks before or after a day count. */
    public static final int WEEKS = 3;

    /** No reading is doubted for a size that a quarter of those weeks' days reach. */
    private static final double HIGH = 0.75;

    private UsualLoad() {}

    /** The median of the same weekday. */
    public static Usual of(Slots day, Map<LocalDate, CheckedLoad> around) {
        List<CheckedLoad> alike = around.entrySet().stream()
                .filter(other -> other.getKey().getDayOfWeek() == day.date().getDayOfWeek())
                .map(Map.Entry::getValue)
                .toList();
        return new Usual(
                Series.tabulate(
                        day.count(),
                        slot -> quantile(
                                alike.stream()
                                        .flatMap(load ->
                                                Stream.ofNullable(load.kw().get(slot))),
                                0.5)),
                quantile(
                        around.values().stream()
                                .flatMap(load -> load.kw().values().stream().max(Double::compare).stream()),
                        HIGH),
                true);
    }

    private static double quantile(Stream<Double> values, double part) {
        List<Double> sorted = values.sorted().toList();
        return sorted.isEmpty() ? 0 : sorted.get((int) (part * sorted.size()));
    }
}
