package io.deadband.files;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.files.forecast.Columns;
import io.deadband.files.forecast.RunReader;
import io.deadband.files.table.Table;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads measurements, as CSV or .xlsx in any of a forecast's forms. They need not make whole days. */
public final class MeterFile {
    private MeterFile() {}

    /** The aggregators' meters, by local day. Throws an {@link InputException} if the file is wrong. */
    public static SortedMap<LocalDate, List<Readings>> read(Upload file, Site site, Consumer<String> notices) {
        return Readings.byDay(
                read(
                        file,
                        site,
                        "time,<id>.electricity_kw,<id>.heat_kw,<id>.cooling_kw",
                        RunReader::ofAggregators,
                        notices),
                site.timezone());
    }

    /** The site's own loads, sun and wind in those slots of a day that the file covers whole, in order. */
    public static List<Measurement> ofSite(Upload file, Site site, Slots day, Consumer<String> notices) {
        SortedMap<Integer, Map<Channel, Double>> bySlot = new TreeMap<>();
        read(file, site, "time,electricity_kw,heat_kw,cooling_kw", RunReader::ofSite, notices)
                .forEach((channel, runs) -> MeterRun.inSlots(runs, day)
                        .forEach((slot, kw) -> bySlot.computeIfAbsent(slot, key -> new EnumMap<>(Channel.class))
                                .put(channel, kw)));
        if (bySlot.isEmpty()) {
            throw new InputException(
                    file.name() + ": covers no whole " + day.minutes() + "-minute slot of " + day.date());
        }
        return bySlot.entrySet().stream()
                .map(slot -> new Measurement(slot.getKey(), slot.getValue()))
                .toList();
    }

    private static <T> T read(
            Upload file, Site site, String header, Function<RunReader, T> reading, Consumer<String> notices) {
        var problems = new Problems(file.name());
        List<String> assumed = new ArrayList<>();
        T read = reading.apply(
                new RunReader(Table.read(file, Columns::isKnown, header, problems, assumed::add), site, assumed::add));
        problems.throwIfAny();
        assumed.forEach(notice -> notices.accept(file.name() + ": " + notice));
        return read;
    }
}
