package io.deadband.files;

import io.deadband.files.forecast.HistoryColumns;
import io.deadband.files.forecast.HistoryReader;
import io.deadband.files.table.Table;
import io.deadband.learning.PricedDay;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads a history of prices and loads, as CSV or .xlsx in any of a forecast's forms. It may have gaps. */
public final class HistoryFile {

    private HistoryFile() {}

    /** The days that have any row, in order. Throws an {@link InputException} if the file is wrong. */
    public static List<PricedDay> read(Upload file, ZoneId zone, Consumer<String> notices) {
        var problems = new Problems(file.name());
        List<String> assumed = new ArrayList<>();
        Table table = Table.read(file, HistoryColumns::isKnown, "time,price,electricity_kw", problems, assumed::add);
        List<PricedDay> days = new HistoryReader(table, zone, assumed::add).days();
        assumed.forEach(notice -> notices.accept(file.name() + ": " + notice));
        return days;
    }
}
