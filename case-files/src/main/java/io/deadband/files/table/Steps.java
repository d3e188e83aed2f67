package io.deadband.files.table;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells how long rows last from the gaps between their times. The step may change anywhere in a file, but only a run of
 * equal gaps changes it, so that a missing row does not lengthen its neighbour.
 */
final class Steps {
    private static final int RUN = 3;
    private static final int LONGEST_MINUTES = 60;

    private Steps() {}

    /** The minutes of the row at each time. A time that marks an end looks back to its neighbour. */
    static Map<Instant, Integer> of(List<Moment> marks, boolean ends) {
        List<Instant> times = marks.stream()
                .map(Moment::start)
                .distinct()
                .sorted(ends ? Comparator.<Instant>reverseOrder() : Comparator.<Instant>naturalOrder())
                .toList();
        List<Long> gaps = new ArrayList<>();
        for (int i = 1; i < times.size(); i++) {
            gaps.add(Duration.between(times.get(i - 1), times.get(i)).abs().toMinutes());
        }
        Map<Instant, Integer> minutes = new HashMap<>();
        int step = Moment.stepMinutes(marks);
        for (int i = 0; i < times.size(); i++) {
            if (i + RUN <= gaps.size()
                    && gaps.get(i) <= LONGEST_MINUTES
                    && gaps.subList(i, i + RUN).stream().allMatch(gaps.get(i)::equals)) {
                step = gaps.get(i).intValue();
            }
            minutes.put(times.get(i), step);
        }
        return minutes;
    }
}
