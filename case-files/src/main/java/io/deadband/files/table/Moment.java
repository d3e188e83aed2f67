package io.deadband.files.table;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row, when it starts, and how long it lasts. */
public record Moment(Row row, Instant start, int minutes) {
    public static final List<Integer> SLOT_MINUTES = List.of(15, 30, 60);

    /** A row of an hour. */
    public Moment(Row row, Instant start) {
        this(row, start, 60);
    }

    public Instant end() {
        return start.plusSeconds(60L * minutes);
    }

    /** The commonest step between a day's rows, which a missing or stray row does not change. An hour if there is none. */
    public static int stepMinutes(List<Moment> day) {
        List<Instant> starts =
                day.stream().map(Moment::start).distinct().sorted().toList();
        return IntStream.range(1, starts.size())
                .mapToObj(i ->
                        (int) Duration.between(starts.get(i - 1), starts.get(i)).toMinutes())
                .collect(Collectors.groupingBy(step -> step, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue()
                        .thenComparing(Map.Entry::getKey, Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .orElse(60);
    }
}
