package io.deadband.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.deadband.clearing.DayResult;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The control room's sheet of a settled day: a header, and a row a slot with its tariff, its load and every unit's plan. */
public final class Sheet {
    private static final int DECIMALS = 6;

    private record Column(String name, IntFunction<String> cell) {
        static Column of(String name, Series values) {
            return new Column(name, slot -> plain(values.get(slot)));
        }
    }

    private Sheet() {}

    public static String csv(DayResult day) {
        return csv(day, day.rounds().get(day.settledRound() - 1).confirmedLoadKw(), day.dispatch(), 0);
    }

    /** @deprecated It does not name the plan's version. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should give the version.
    public static String csv(DayResult day, ByCarrier<Series> loadKw, Dispatch plan) {
        return csv(day, loadKw, plan, 0);
    }

    /** The same with a plan that was made during the day, whose number is in one more column. */
    public static String csv(DayResult day, ByCarrier<Series> loadKw, Dispatch plan, int version) {
        List<Column> columns = columns(day, loadKw, plan);
        if (version > 0) {
            columns.add(new Column("plan_version", slot -> Integer.toString(version)));
        }
        var text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(columns.stream()
                    .map(column -> SpreadsheetText.inert(column.name()))
                    .toList());
            IntStream.range(0, day.slots().size())
                    .forEach(slot -> csv.writeRecord(columns.stream()
                            .map(column -> column.cell().apply(slot))
                            .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<Column> columns(DayResult day, ByCarrier<Series> loadKw, Dispatch plan) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("time", slot -> day.slots().get(slot).toString()));
        columns.addAll(byCarrier("%s_price", day.prices()));
        columns.addAll(byCarrier("%s_incentive", day.incentives()));
        columns.addAll(byCarrier("%s_kw", loadKw));
        columns.addAll(List.of(
                Column.of("grid_kw", plan.gridKw()),
                Column.of("export_kw", plan.exportKw()),
                Column.of("curtailed_kw", plan.curtailedKw())));
        plan.units()
                .forEach((name, unit) -> columns.addAll(
                        unit.match(running -> converter(name, running), storing -> store(name, storing))));
        columns.addAll(byCarrier("unserved_%s_kw", plan.unservedKw()));
        return columns;
    }

    private static List<Column> byCarrier(String name, ByCarrier<Series> values) {
        return Carrier.ALL.stream()
                .map(carrier -> Column.of(name.formatted(carrier), values.get(carrier)))
                .toList();
    }

    private static List<Column> converter(String name, Dispatch.Running plan) {
        Column output = Column.of(name + ".output_kw", plan.outputKw());
        List<Boolean> on = plan.on();
        return on == null
                ? List.of(output)
                : List.of(new Column(name + ".on", slot -> on.get(slot) ? "1" : "0"), output);
    }

    private static List<Column> store(String name, Dispatch.Storing plan) {
        return List.of(
                Column.of(name + ".charge_kw", plan.chargeKw()),
                Column.of(name + ".discharge_kw", plan.dischargeKw()),
                Column.of(name + ".level_kwh", plan.levelKwh()));
    }

    /** With no exponent, and none of the solver's rounding. */
    private static String plain(double value) {
        return value == 0
                ? "0"
                : BigDecimal.valueOf(Math.round(value * Math.pow(10, DECIMALS)), DECIMALS)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
