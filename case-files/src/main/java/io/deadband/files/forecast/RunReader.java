package io.deadband.files.forecast;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.site.Site;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads a table of measurements, whose rows may be of any length, in any order, repeated or missing. */
public final class RunReader {

    private final Table table;
    private final Site site;
    private final Consumer<String> notices;

    public RunReader(Table table, Site site, Consumer<String> notices) {
        this.table = table;
        this.site = site;
        this.notices = notices;
    }

    /** @deprecated It takes no readings of those who have left the site. Use {@link MeterReader}. */
    @Deprecated
    public List<Readings> ofAggregators() {
        return new MeterReader(table, site, id -> false, notices).readings();
    }

    /** @deprecated It drops what a column of statuses says. Use {@link #readings}. */
    @Deprecated
    public Map<Channel, List<MeterRun>> ofSite() {
        Map<Channel, List<MeterRun>> runs = new EnumMap<>(Channel.class);
        readings()
                .forEach((channel, own) ->
                        runs.put(channel, own.stream().map(Readings::run).toList()));
        return runs;
    }

    /** What the site's own measurements are checked against: the size of its plant. */
    public static Usual usual(Site site, Slots day) {
        return Usual.unknown(day, PlantSize.of(site).totalKw());
    }

    /** The site's own loads, sun and wind, each as if it were the electricity of an aggregator with no name. */
    public Map<Channel, List<Readings>> readings() {
        TimeColumn time = TimeColumn.ofFragments(table);
        var check = new LoadCheck(new Doubts(table, notices), PlantSize.of(site).totalKw());
        var statuses = new StatusColumns(table, time, check.doubts());
        Columns columns = Columns.ofAny(table, time, site, Set.copyOf(statuses.headings()), notices);
        Times times = time.times(table.rows(), site.timezone(), notices);
        MeasuredRows.refuseFlaws(times, table, notices);
        times.moments().stream().mapToInt(Moment::minutes).distinct().forEach(columns.units::checkRowLength);
        var rows = new MeasuredRows(time, times.moments(), times.ends(), new Numbers(table, columns.headings()), check);
        Map<Channel, List<Readings>> readings = new EnumMap<>(Channel.class);
        for (Channel channel : Channel.ALL) {
            columns.of(Quantity.valueOf(channel.name())).ifPresent(column -> {
                Function<Row, String> status = statuses.of(column.heading(), columns.headings());
                List<MeasuredRows.Run> runs = rows.wholeRuns(column, status);
                runs.forEach(run -> check.refuseNegative(
                        column, run.rows(), run.values().values().toArray()));
                readings.put(channel, StatusColumns.nameless(status, runs));
            });
        }
        if (readings.isEmpty()) {
            table.refuseMissing("has no column of a load, of sun or of wind, such as electricity_kw");
        }
        return readings;
    }
}
