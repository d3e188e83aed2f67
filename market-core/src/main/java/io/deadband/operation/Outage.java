package io.deadband.operation;

import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A converter that has tripped or is held back, whatever a forecast says of it.
 *
 * @param maxKw what it can still give
 * @param until when it is back, or null if that is not known
 */
public record Outage(double maxKw, @Nullable Instant until) {
    Forecast applyTo(Forecast day, Converter unit) {
        Series kw = day.maxKw(unit);
        return day.withPlant(day.plant()
                .withMaxKw(
                        unit.name(),
                        Series.tabulate(
                                kw.size(),
                                slot -> until == null
                                                || day.slots()
                                                        .starts()
                                                        .get(slot)
                                                        .toInstant()
                                                        .isBefore(until)
                                        ? Math.min(maxKw, kw.get(slot))
                                        : kw.get(slot))));
    }
}
