package io.deadband.history.tables;

import io.deadband.market.Series;
import org.jspecify.annotations.Nullable;

/** A series as the array that its column holds. */
final class Columns {

    private Columns() {}

    static double[] of(Series series) {
        return series.zeroIfTiny().toArray();
    }

    static double @Nullable [] array(@Nullable Series series) {
        return series == null ? null : of(series);
    }

    static @Nullable Series series(double @Nullable [] array) {
        return array == null ? null : Series.of(array);
    }

    /** For a flow that most sites do not have: null stands for zero in every slot. */
    static double @Nullable [] arrayUnlessZero(Series series) {
        return series.stream().allMatch(value -> value == 0) ? null : of(series);
    }

    static Series seriesOrZero(double @Nullable [] array, int slots) {
        return array == null ? Series.zeros(slots) : Series.of(array);
    }
}
