package io.deadband.operation;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** One channel's forecasts and errors on an even grid of time around a given day. What is not known is NaN. */
final class ErrorTrace {
    static final int FEATURES = 7;
    static final int DAYS_AHEAD = 2;

    /** The place of the given day's first slot. */
    final int today;

    final int slotsADay;

    private final Channel channel;
    private final Slots grid;
    private final double[] forecasts;
    private final double[] errors;

    ErrorTrace(Channel channel, Slots day, List<DayErrors> days) {
        this.channel = channel;
        this.grid = day;
        this.slotsADay = 24 * 60 / day.minutes();
        this.today = ErrorRule.DAYS_REMEMBERED * slotsADay;
        this.errors = new double[today + day.count() + DAYS_AHEAD * slotsADay];
        Arrays.fill(errors, Double.NaN);
        this.forecasts = errors.clone();
        days.forEach(this::put);
    }

    private ErrorTrace(ErrorTrace other) {
        this.channel = other.channel;
        this.grid = other.grid;
        this.today = other.today;
        this.slotsADay = other.slotsADay;
        this.errors = other.errors.clone();
        this.forecasts = other.forecasts.clone();
    }

    /** The same with the given day so far, and the forecasts of its days ahead. */
    ErrorTrace with(List<DayErrors> days) {
        var longer = new ErrorTrace(this);
        days.forEach(longer::put);
        return longer;
    }

    private void put(DayErrors day) {
        int minutes = day.slots().minutes();
        long start = (long) today * grid.minutes()
                + Duration.between(grid.starts().get(0), day.slots().starts().get(0))
                        .toMinutes();
        Series forecastKw = requireNonNull(day.forecastKw().get(channel));
        for (int slot = 0; slot < forecastKw.size(); slot++) {
            fill(forecasts, start + (long) slot * minutes, minutes, forecastKw.get(slot));
        }
        for (Measurement error : day.errors()) {
            fill(
                    errors,
                    start + (long) error.slot() * minutes,
                    minutes,
                    error.kw().getOrDefault(channel, Double.NaN));
        }
    }

    private void fill(double[] trace, long minute, int minutes, double kw) {
        long from = Math.floorDiv(minute, grid.minutes());
        long to = from + Math.max(1, minutes / grid.minutes());
        if (from >= 0 && to <= trace.length) {
            Arrays.fill(trace, (int) from, (int) to, kw);
        }
    }

    /** The error. */
    double at(int place) {
        return valueOf(errors, place);
    }

    /** The last place up to this one that has an error, or -1. */
    int latest(int place) {
        int found = place;
        while (found >= 0 && Double.isNaN(errors[found])) {
            found--;
        }
        return found;
    }

    /** The mean error of the 24 hours up to a place. */
    double recentMean(int place) {
        double sum = 0;
        for (int back = 0; back < slotsADay; back++) {
            sum += orZero(at(place - back));
        }
        return sum / slotsADay;
    }

    /**
     * Fills in what is known at one place about a later one. First the errors: now, on average over the last day, a day
     * ago, at the later one's time of day when that last came, and a week before it. Then by how much the forecast has
     * moved since a day before, for now and for then, since a poor forecast moves when the load does not.
     */
    void features(int now, double recentMean, int lead, double[] into) {
        int then = now + lead;
        int lastCame = then - (lead + slotsADay - 1) / slotsADay * slotsADay;
        into[0] = orZero(at(now));
        into[1] = recentMean;
        into[2] = orZero(at(now - slotsADay));
        into[3] = orZero(at(lastCame));
        into[4] = orZero(at(then - 7 * slotsADay));
        into[5] = orZero(valueOf(forecasts, now) - valueOf(forecasts, now - slotsADay));
        into[6] = orZero(valueOf(forecasts, then) - valueOf(forecasts, lastCame));
    }

    private static double valueOf(double[] trace, int place) {
        return place >= 0 && place < trace.length ? trace[place] : Double.NaN;
    }

    private static double orZero(double kw) {
        return Double.isNaN(kw) ? 0 : kw;
    }
}
