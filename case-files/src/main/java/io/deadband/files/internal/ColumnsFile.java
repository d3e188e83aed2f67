package io.deadband.files.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes days as a forecast's file. */
public final class ColumnsFile {
    private ColumnsFile() {}

    /** The site's columns come first. One that some day lacks is zero there. */
    public static String csv(List<DayColumns> days) {
        SortedSet<Column> columns = new TreeSet<>();
        days.forEach(day -> columns.addAll(day.values().keySet()));
        var text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(Stream.concat(Stream.of("time"), columns.stream().map(Column::toString))
                    .toList());
            for (DayColumns day : days) {
                IntStream.range(0, day.slots().count()).forEach(slot -> csv.writeRecord(row(day, slot, columns)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<String> row(DayColumns day, int slot, SortedSet<Column> columns) {
        return Stream.concat(
                        Stream.of(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT)
                                .format(day.slots().starts().get(slot))),
                        columns.stream()
                                .map(column -> BigDecimal.valueOf(day.get(column)
                                                .map(values -> values.get(slot))
                                                .orElse(0.0))
                                        .stripTrailingZeros()
                                        .toPlainString()))
                .toList();
    }
}
