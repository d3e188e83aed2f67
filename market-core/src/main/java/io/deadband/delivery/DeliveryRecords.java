package io.deadband.delivery;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.response.Response;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The part of its promise that each aggregator is expected to keep. One that is not listed is expected to keep all.
 */
public record DeliveryRecords(@JsonValue SortedMap<String, Double> byAggregator) {
    public static final DeliveryRecords NONE = new DeliveryRecords(new TreeMap<>());

    /** How many days back the meters count. */
    public static final int DAYS = 28;

    /** As standard deviations: of a newcomer's ratio, of its change in a day, and of one day's ratio about the true one. */
    private static final double AT_FIRST = 0.3;

    private static final double DRIFT = 0.05;
    private static final double SCATTER = 0.07;

    private static final double HIGHEST = 1.2;

    /** A record that is nearer to 1 than this counts as 1. */
    private static final double NEGLIGIBLE = 0.005;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public DeliveryRecords {
        byAggregator = Collections.unmodifiableSortedMap(new TreeMap<>(byAggregator));
    }

    /** From what each aggregator kept on stated days. Only the {@link #DAYS} before this one count. */
    public static DeliveryRecords on(LocalDate day, Map<String, ? extends NavigableMap<LocalDate, Kept>> kept) {
        SortedMap<String, Double> records = new TreeMap<>();
        kept.forEach((aggregator, days) -> records.put(
                aggregator,
                filtered(days.subMap(day.minusDays(DAYS), true, day, false).values())));
        records.values().removeIf(record -> record == 1);
        return new DeliveryRecords(records);
    }

    /**
     * A Kalman filter: with clear meters each day halves the weight of those before, and a day whose baseline was far off
     * counts for little. Nobody is marked down or up by less than the doubt that remains.
     */
    private static double filtered(Collection<Kept> days) {
        double ratio = 1;
        double variance = AT_FIRST * AT_FIRST;
        for (Kept day : days) {
            double gain = variance / (variance + day.variance() + SCATTER * SCATTER);
            ratio += gain * (day.ratio() - ratio);
            variance = (1 - gain) * variance + DRIFT * DRIFT;
        }
        double doubt = Math.sqrt(Math.max(0, variance - DRIFT * DRIFT - SCATTER * SCATTER));
        return Math.abs(ratio - 1) <= NEGLIGIBLE + doubt ? 1 : Math.max(0, Math.min(HIGHEST, ratio));
    }

    public double of(String aggregator) {
        return byAggregator.getOrDefault(aggregator, 1.0);
    }

    /** What is expected to come of a promise. */
    public Response expected(String aggregator, Response promised) {
        return promised.times(of(aggregator));
    }
}
