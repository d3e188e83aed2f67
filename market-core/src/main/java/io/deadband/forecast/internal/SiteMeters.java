package io.deadband.forecast.internal;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.learning.PartialSeries;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The site's own meters. Their readings travel as an aggregator's do, under ids that no aggregator can have. */
public final class SiteMeters {
    private static final String LOAD = "_site";
    private static final String PV = "_pv";
    private static final String WIND = "_wind";

    /** No load is doubted for being this part of what the plant can make. */
    private static final double PLAUSIBLE_PART = 0.1;

    private SiteMeters() {}

    public static boolean isOne(String id) {
        return Set.of(LOAD, PV, WIND).contains(id);
    }

    /** The id under which a column's readings travel. */
    public static String idOf(Column column) {
        if (!column.isOfTheSite()) {
            return column.owner();
        }
        return switch (column.channel().orElseThrow()) {
            case ELECTRICITY, HEAT, COOLING -> LOAD;
            case PV -> PV;
            case WIND -> WIND;
        };
    }

    /** The readings of any column of power, an aggregator's too, in the slots that have a value. */
    public static List<Readings> readings(Column column, Slots slots, PartialSeries kw) {
        List<Readings> readings = new ArrayList<>();
        for (int first = 0, end = 0; end <= kw.size(); end++) {
            if (end == kw.size() || !kw.has(end)) {
                int from = first;
                if (end > from) {
                    readings.add(readings(
                            column,
                            new MeterRun(
                                    slots.start(from),
                                    slots.minutes(),
                                    MeterRun.Kind.KW,
                                    Series.tabulate(end - from, slot -> kw.get(from + slot)))));
                }
                first = end + 1;
            }
        }
        return readings;
    }

    /** A run of any column of power. */
    public static Readings readings(Column column, MeterRun run) {
        return new Readings(idOf(column), column.carrier().orElse(Carrier.ELECTRICITY), run);
    }

    /** The column that some readings measure, an aggregator's too. */
    public static Column columnOf(String id, Carrier carrier) {
        return switch (id) {
            case LOAD -> Column.of("", carrier);
            case PV -> Column.of(Channel.PV);
            case WIND -> Column.of(Channel.WIND);
            default -> Column.of(id, carrier);
        };
    }

    /** The slots of a day so far that the site's own meters have sound readings of. */
    public static List<Measurement> measured(
            Site site, Forecast expected, List<Readings> readings, int until, Consumer<String> held) {
        SortedMap<Integer, Map<Channel, Double>> bySlot = new TreeMap<>();
        for (Channel channel : Channel.ALL) {
            Column column = Column.of(channel);
            List<Readings> own = readings.stream()
                    .filter(each -> !each.export()
                            && columnOf(each.aggregator(), each.carrier()).equals(column))
                    .toList();
            if (!own.isEmpty()) {
                CheckedLoad load = CheckedLoad.of(own, expected.slots(), usual(site, column, channel.in(expected), 0));
                load.kw()
                        .headMap(until)
                        .forEach((slot, kw) -> bySlot.computeIfAbsent(slot, key -> new EnumMap<>(Channel.class))
                                .put(channel, kw));
                load.held().forEach(words -> held.accept(column + " " + words));
            }
        }
        return bySlot.entrySet().stream()
                .map(slot -> new Measurement(slot.getKey(), slot.getValue()))
                .toList();
    }

    /** The shortest slots that the coarsest of some readings fill. */
    public static int slotMinutes(Stream<Integer> stepMinutes) {
        int step =
                stepMinutes.filter(minutes -> minutes > 0).max(Integer::compare).orElse(60);
        return IntStream.of(15, 30).filter(slot -> slot % step == 0).findFirst().orElse(60);
    }

    /**
     * What a column's readings are held against. Sun and wind may be zero at any time, so only their size is checked.
     *
     * @param peakKw a size that the column is known to reach
     */
    public static Usual usual(Site site, Column column, Series expectedKw, double peakKw) {
        double plantKw = column.isOfTheSite()
                ? site.converters().stream().mapToDouble(Converter::maxKw).sum()
                : 0;
        double leastPeakKw = Math.max(peakKw, PLAUSIBLE_PART * plantKw);
        return column.carrier()
                .map(carrier -> new Usual(expectedKw, leastPeakKw, carrier == Carrier.ELECTRICITY))
                .orElseGet(() ->
                        new Usual(Series.zeros(expectedKw.size()), Math.max(leastPeakKw, expectedKw.max()), true));
    }
}
