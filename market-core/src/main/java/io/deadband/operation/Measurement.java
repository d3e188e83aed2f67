package io.deadband.operation;

import io.deadband.site.Forecast;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The kW of some channels in one slot of a day: as measured, after any response, or as the error of their forecast. */
public record Measurement(int slot, Map<Channel, Double> kw) {
    public Measurement {
        kw = Collections.unmodifiableMap(new TreeMap<>(kw));
    }

    /** Every channel of a day that is known whole. */
    public static Measurement of(Forecast day, int slot) {
        return new Measurement(
                slot,
                Channel.ALL.stream()
                        .collect(Collectors.toMap(
                                channel -> channel, channel -> channel.in(day).get(slot))));
    }
}
