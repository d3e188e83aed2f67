package io.deadband.study.backtest;

import io.deadband.forecast.internal.DayColumns;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What an operator would send in one slot of a day. This is the only place where a backtest looks at what came. */
final class News {
    private News() {}

    /** The slot's own loads, prices and limits, and nothing of any later one. */
    static Update of(Site site, Forecast forecast, Forecast came, int slot) {
        Forecast now = came.between(slot, slot + 1);
        Forecast expected = forecast.between(slot, slot + 1);
        // A unit that gives less than was forecast is taken to stay so.
        Map<String, Outage> outages = site.converters().stream().collect(Collectors.toMap(Converter::name, unit -> {
            double kw = now.maxKw(unit).get(0);
            return new Outage(kw < expected.maxKw(unit).get(0) ? kw : unit.maxKw(), null);
        }));
        return new Update(
                slot, List.of(Measurement.of(came, slot)), null, outages, knownAt(site, forecast, came, slot));
    }

    /** What a schedule knows at the start of a slot: the loads of those before it, and its own prices and efficiencies. */
    static Update beforeItsLoad(Site site, Forecast forecast, Forecast came, int slot, List<Measurement> measured) {
        Function<Forecast, DayColumns> terms = day -> DayColumns.of(day.between(slot, slot + 1))
                .only(column -> column.channel().isEmpty() && !column.limitsAConverter(site));
        return new Update(
                slot,
                measured,
                null,
                Map.of(),
                terms.apply(came).equals(terms.apply(forecast)) ? null : knownAt(site, forecast, came, slot));
    }

    /** The forecast, with the true prices and limits of one slot. */
    private static Forecast knownAt(Site site, Forecast forecast, Forecast came, int slot) {
        Forecast expected = forecast.between(slot, slot + 1);
        return forecast.between(0, slot)
                .followedBy(Channel.put(came.between(slot, slot + 1), channel -> channel.in(expected)), site)
                .followedBy(forecast.between(slot + 1, forecast.slots().count()), site);
    }
}
