package io.deadband.study.backtest;

import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What an operator would send in one slot of a day. This is the only place where a backtest looks at what came. */
final class News {
    private News() {}

    /** The slot's own loads, prices and limits, and nothing of any later one. */
    static Update of(Site site, Forecast forecast, Forecast came, int slot) {
        Forecast now = came.between(slot, slot + 1);
        Forecast expected = forecast.between(slot, slot + 1);
        Forecast known = forecast.between(0, slot)
                .followedBy(Channel.put(now, channel -> channel.in(expected)), site)
                .followedBy(forecast.between(slot + 1, forecast.slots().count()), site);
        // A unit that gives less than was forecast is taken to stay so.
        Map<String, Outage> outages = site.converters().stream().collect(Collectors.toMap(Converter::name, unit -> {
            double kw = now.maxKw(unit).get(0);
            return new Outage(kw < expected.maxKw(unit).get(0) ? kw : unit.maxKw(), null);
        }));
        return new Update(slot, List.of(Measurement.of(came, slot)), null, outages, known);
    }
}
