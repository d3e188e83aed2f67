package io.deadband.files;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.files.forecast.Columns;
import io.deadband.files.forecast.MeterReader;
import io.deadband.files.forecast.RunReader;
import io.deadband.files.table.DayRows;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads measurements, as CSV or .xlsx in any of a forecast's forms. They need not make whole days. */
public final class MeterFile {

    private MeterFile() {}

    /** The aggregators' meters, by local day. Throws an {@link InputException} if the file is wrong. */
    public static SortedMap<LocalDate, List<Readings>> read(Upload file, Site site, Consumer<String> notices) {
        return read(file, site, id -> false, notices);
    }

    /**
     * The same, with the meters of those who have left the site.
     *
     * @param hadOnce whether an id that the site does not have is that of such an aggregator
     */
    public static SortedMap<LocalDate, List<Readings>> read(
            Upload file, Site site, Predicate<String> hadOnce, Consumer<String> notices) {
        return read(file, site, hadOnce, false, notices);
    }

    /** The same, with the site's own loads, sun and wind. Their ids begin with an underscore. */
    public static SortedMap<LocalDate, List<Readings>> readWithTheSite(
            Upload file, Site site, Predicate<String> hadOnce, Consumer<String> notices) {
        return read(file, site, hadOnce, true, notices);
    }

    private static SortedMap<LocalDate, List<Readings>> read(
            Upload file, Site site, Predicate<String> hadOnce, boolean withTheSite, Consumer<String> notices) {
        return Readings.byDay(
                read(
                        file,
                        "time,<id>.electricity_kw,<id>.heat_kw,<id>.cooling_kw",
                        (table, assumed) -> new MeterReader(table, site, hadOnce, withTheSite, assumed).readings(),
                        notices),
                site.timezone());
    }

    /** The site's own loads, sun and wind in those slots of a day that the file covers whole with sound readings, in order. */
    public static List<Measurement> ofSite(Upload file, Site site, Slots day, Consumer<String> notices) {
        SortedMap<Integer, Map<Channel, Double>> bySlot = new TreeMap<>();
        List<String> held = new ArrayList<>();
        Usual usual = RunReader.usual(site, day);
        read(
                        file,
                        "time,electricity_kw,heat_kw,cooling_kw",
                        (table, assumed) -> new RunReader(table, site, assumed).readings(),
                        notices)
                .forEach((channel, readings) -> {
                    CheckedLoad load = CheckedLoad.of(readings, day, usual);
                    load.kw()
                            .forEach((slot, kw) -> bySlot.computeIfAbsent(slot, key -> new EnumMap<>(Channel.class))
                                    .put(channel, kw));
                    load.held()
                            .forEach(words -> held.add(file.name() + ": "
                                    + Quantity.valueOf(channel.name()).heading() + " " + words));
                });
        if (bySlot.isEmpty()) {
            held.add(0, file.name() + ": covers no whole " + day.minutes() + "-minute slot of " + day.date());
            throw new InputException(held);
        }
        held.forEach(notices);
        return bySlot.entrySet().stream()
                .map(slot -> new Measurement(slot.getKey(), slot.getValue()))
                .toList();
    }

    private static <T> T read(
            Upload file, String header, BiFunction<Table, Consumer<String>, T> reading, Consumer<String> notices) {
        var problems = new Problems(file.name());
        Set<String> assumed = new LinkedHashSet<>();
        try {
            T read = reading.apply(Table.read(file, Columns::isKnown, header, problems, assumed::add), assumed::add);
            problems.throwIfAny();
            assumed.forEach(notice -> notices.accept(file.name() + ": " + notice));
            return read;
        } catch (InputException e) {
            DayRows.refuse(file);
            throw e;
        }
    }
}
