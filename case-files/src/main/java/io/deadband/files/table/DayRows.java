package io.deadband.files.table;

import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.table.Source.Unreadable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows a layout that is not read: a row for each day, with a column for each of its times. */
public final class DayRows {

    private static final int FEWEST_TIMES = 12;

    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?i)\\D{0,12}\\d\\d?:\\d\\d(:00)? ?([ap]m)?( ?(-|–|to) ?\\d\\d?:\\d\\d(:00)? ?([ap]m)?)?\\D{0,8}");

    private static final Pattern NUMBERED = Pattern.compile("\\D{0,12}0*(\\d{1,3})\\D{0,8}");

    private DayRows() {}

    /** For a file that could not be read: throws the plainer cause if it has this layout. */
    public static void refuse(Upload file) {
        var problems = new Problems(file.name());
        try {
            for (Source source : Table.sources(file.content(), problems)) {
                Optional<Row> header = source.rows()
                        .limit(Limits.HEADER_ROW)
                        .filter(DayRows::namesTimes)
                        .findFirst();
                if (header.isPresent()) {
                    throw problems.fatal(
                            source.place(header.get().number()),
                            "has a row for each day and a column for each time of day, a layout that is not read."
                                    + " Give a row for each " + interval(header.get())
                                    + ", with its date and time in the column time");
                }
            }
        } catch (Unreadable e) {
            // The first reading of the file has said so.
        }
    }

    private static boolean namesTimes(Row row) {
        return row.cells().stream().noneMatch(cell -> Stamp.parse(cell).isPresent()) && times(row) >= FEWEST_TIMES;
    }

    /** How many cells are times of day, or else count up from 1, as H1, H2 and so on do. */
    private static long times(Row row) {
        int counted = 0;
        for (String cell : row.cells()) {
            Matcher number = NUMBERED.matcher(cell);
            if (number.matches() && Integer.parseInt(number.group(1)) == counted + 1 && !cell.contains(".")) {
                counted++;
            }
        }
        return Math.max(
                counted,
                row.cells().stream()
                        .filter(cell ->
                                cell.contains(":") && TIME_OF_DAY.matcher(cell).matches())
                        .count());
    }

    private static String interval(Row header) {
        return switch ((int) Math.round(times(header) / 24.0)) {
            case 1 -> "hour";
            case 2 -> "half hour";
            case 4 -> "quarter of an hour";
            default -> "interval";
        };
    }
}
