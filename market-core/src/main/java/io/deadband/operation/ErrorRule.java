package io.deadband.operation;

import static java.util.Objects.requireNonNull;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.plant.Reserve;
import io.deadband.site.Forecast;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What a site's past errors say about a day's: how the present error corrects the hours ahead, and what to keep in reserve. */
public final class ErrorRule {
    public static final int DAYS_REMEMBERED = 56;

    private final Map<Channel, ChannelRule> rules = new EnumMap<>(Channel.class);
    private final Reserve reserve;

    /** Learns from earlier days. Those that are too long ago are passed over. */
    public ErrorRule(Slots day, List<DayErrors> earlier) {
        Channel.ALL.forEach(channel -> rules.put(channel, new ChannelRule(new ErrorTrace(channel, day, earlier))));
        Series sunAndWind =
                together(rule(Channel.PV).reserveKwh(-1), rule(Channel.WIND).reserveKwh(-1));
        reserve = new Reserve(ByCarrier.of(carrier -> {
            Series own = rule(Channel.of(carrier)).reserveKwh(1);
            return carrier == Carrier.ELECTRICITY ? together(own, sunAndWind) : own;
        }));
    }

    /** Of errors that are taken to be independent. */
    private static Series together(Series one, Series other) {
        return Series.tabulate(one.size(), lead -> Math.hypot(one.get(lead), other.get(lead)));
    }

    public Reserve reserve() {
        return reserve;
    }

    /** The rest of a day from a slot on, and its days ahead, corrected for the errors up to that slot. */
    Forecast correct(Forecast day, int slot, List<Measurement> errors) {
        List<DayErrors> known = Stream.concat(
                        Stream.of(DayErrors.of(day, errors)),
                        day.ahead().stream().map(later -> DayErrors.of(later, List.of())))
                .toList();
        Map<Channel, IntToDoubleFunction> expected = new EnumMap<>(Channel.class);
        rules.forEach(
                (channel, rule) -> expected.put(channel, rule.from(rule.past.with(known), rule.past.today + slot)));
        Forecast rest = day.between(slot, day.slots().count());
        List<Forecast> ahead = new ArrayList<>();
        int lead = rest.slots().count();
        for (Forecast later : day.ahead()) {
            ahead.add(corrected(later, lead, expected));
            lead += later.slots().count();
        }
        return corrected(rest, 0, expected).withAhead(ahead);
    }

    /** Where none is forecast, as for the sun at night, none is expected either. */
    private static Forecast corrected(Forecast part, int lead, Map<Channel, IntToDoubleFunction> expected) {
        return Channel.put(part, channel -> {
            Series kw = channel.in(part);
            IntToDoubleFunction error = requireNonNull(expected.get(channel));
            return Series.tabulate(
                    kw.size(),
                    slot -> kw.get(slot) == 0 && lead + slot > 0
                            ? 0
                            : Math.max(0, kw.get(slot) + error.applyAsDouble(lead + slot)));
        });
    }

    private ChannelRule rule(Channel channel) {
        return requireNonNull(rules.get(channel));
    }
}
