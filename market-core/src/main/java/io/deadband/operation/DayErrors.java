package io.deadband.operation;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * By how much a day's measurements were above their forecast.
 *
 * @param forecastKw what the errors are reckoned from
 * @param errors of the slots that have a measurement
 */
public record DayErrors(Slots slots, Map<Channel, Series> forecastKw, List<Measurement> errors) {
    public DayErrors {
        forecastKw = Collections.unmodifiableMap(new TreeMap<>(forecastKw));
    }

    public static DayErrors of(Forecast day, List<Measurement> errors) {
        return new DayErrors(
                day.slots(),
                Channel.ALL.stream().collect(Collectors.toMap(channel -> channel, channel -> channel.in(day))),
                errors);
    }
}
