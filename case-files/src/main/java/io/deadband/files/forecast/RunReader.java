package io.deadband.files.forecast;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.operation.Channel;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a table of measurements, whose rows may be of any length, in any order, repeated or missing. */
public final class RunReader {
    /** The shape of a load says little in fewer rows than this. */
    private static final int ROWS_WITH_A_SHAPE = 12;

    private final Table table;
    private final Columns columns;
    private final MeasuredRows rows;

    public RunReader(Table table, Site site, Consumer<String> notices) {
        var time = new TimeColumn(table);
        this.table = table;
        this.columns = Columns.ofAny(table, time, site, notices);
        Times times = time.times(table.rows(), site.timezone(), notices);
        var check = new LoadCheck(new Doubts(table, notices), PlantSize.of(site).totalKw());
        this.rows =
                new MeasuredRows(table, time, times, new Numbers(table, columns.headings()), check, ROWS_WITH_A_SHAPE);
        times.moments().stream().mapToInt(Moment::minutes).distinct().forEach(columns.units::checkRowLength);
    }

    public List<Readings> ofAggregators() {
        if (columns.ofAggregators().isEmpty()) {
            table.refuseMissing("has no column of an aggregator's meter, such as "
                    + columns.site.aggregators().stream()
                            .map(Aggregator::id)
                            .findFirst()
                            .orElse("<id>") + ".electricity_kw");
        }
        List<Readings> readings = new ArrayList<>();
        columns.ofAggregators()
                .forEach((id, own) -> own.forEach((carrier, column) ->
                        rows.runs(column).forEach(run -> readings.add(new Readings(id, carrier, run)))));
        return readings;
    }

    public Map<Channel, List<MeterRun>> ofSite() {
        Map<Channel, List<MeterRun>> runs = new EnumMap<>(Channel.class);
        Channel.ALL.forEach(channel ->
                columns.of(Quantity.valueOf(channel.name())).ifPresent(column -> runs.put(channel, rows.runs(column))));
        if (runs.isEmpty()) {
            table.refuseMissing("has no column of a load, of sun or of wind, such as electricity_kw");
        }
        return runs;
    }
}
