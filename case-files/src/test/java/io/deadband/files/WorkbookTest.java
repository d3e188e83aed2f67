package io.deadband.files;

import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.read;
import static io.deadband.files.Samples.starts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Series;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final List<OffsetDateTime> STARTS = starts(15, "2026-10-25");
    private static final String CSV = csv(STARTS, Object::toString).replace(",700,", ",1.234,");

    @Test
    void readsTheSheetThatHasTheTable() throws IOException {
        Upload file = workbook(book -> {
            book.newWorksheet("Notes").value(0, 0, "Made on Monday");
            forecast(book, "Loads");
        });

        assertThat(read(file)).isEqualTo(read(CSV));
    }

    @Test
    void joinsADateAndATimeOfDay() throws IOException {
        Upload file = workbook(book -> {
            Worksheet sheet = forecast(book, "Loads");
            sheet.value(2, 7, "Date");
            for (int n = 0; n < STARTS.size(); n++) {
                sheet.value(3 + n, 0, STARTS.get(n).toLocalTime().toSecondOfDay() / 86_400.0);
                sheet.value(3 + n, 7, STARTS.get(n).toLocalDate());
            }
        });

        assertThat(read(file)).isEqualTo(read(CSV));
    }

    @Test
    void takesAWholeDayAsTheEndOfItsLastRow() throws IOException {
        Upload file = workbook(book -> {
            Worksheet sheet = forecast(book, "Loads");
            sheet.value(2, 7, "Date");
            for (int n = 0; n < STARTS.size(); n++) {
                sheet.value(3 + n, 0, (STARTS.get(n).toLocalTime().toSecondOfDay() + 900) / 86_400.0);
                sheet.value(3 + n, 7, STARTS.get(n).toLocalDate());
            }
        });

        assertThat(read(file)).isEqualTo(read(CSV));
    }

    @Test
    void followsASheetsNameAndCountsHoursInNumbers() throws IOException {
        Upload file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Loads in MW");
            List<String> header = List.of("Date", "Hour", "Electricity", "Price");
            header.forEach(heading -> sheet.value(0, header.indexOf(heading), heading));
            for (int hour = 1; hour <= 25; hour++) {
                sheet.value(hour, 0, STARTS.get(0).toLocalDate());
                sheet.value(hour, 1, hour);
                sheet.value(hour, 2, hour % 7 + 1);
                sheet.value(hour, 3, 0.1);
            }
        });

        assertThat(read(file).get(0).loadKw().electricity())
                .isEqualTo(Series.tabulate(25, slot -> 1000 * ((slot + 1) % 7 + 1)));
    }

    @Test
    void namesSheetRowAndColumn() throws IOException {
        Upload file = workbook(book -> forecast(book, "Loads").value(5, 2, "#N/A"));

        assertThat(problem(() -> read(file)))
                .isEqualTo("f.xlsx, sheet \"Loads\", row 6, column heat_kw: \"#N/A\" is not a number");
    }

    @Test
    void doesNotChooseBetweenLikeSheets() throws IOException {
        Upload file = workbook(book -> List.of("Old", "New").forEach(name -> forecast(book, name)));

        assertThat(problem(() -> read(file))).contains("\"Old\"", "\"New\"", "Hide or remove one");
    }

    @Test
    void refusesWhatIsNoSoundWorkbook() throws IOException {
        byte[] cut = Arrays.copyOf(workbook(book -> forecast(book, "Loads")).content(), 900);
        byte[] xls = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0};
        Upload other = zip(new byte[1]);
        Upload huge = zip(new byte[Limits.UNPACKED_BYTES + 1]);
        Upload wide = zip("<c r=\"ZZZZZZ1\"/>".getBytes(UTF_8));

        assertThat(problem(() -> read(new Upload("f", cut)))).contains("damaged");
        assertThat(problem(() -> read(new Upload("f", xls)))).contains("is an .xls workbook");
        assertThat(problem(() -> read(other))).contains("is not an .xlsx workbook");
        assertThat(problem(() -> read(huge))).contains("more than 64 MiB unpacked");
        assertThat(problem(() -> read(wide))).contains("beyond the last column");
    }

    private static Worksheet forecast(Workbook book, String name) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Forecast");
        List<String[]> lines = CSV.lines().map(line -> line.split(",")).toList();
        for (int column = 0; column < 7; column++) {
            sheet.value(2, column, lines.get(0)[column]);
        }
        for (int n = 0; n < STARTS.size(); n++) {
            sheet.value(3 + n, 0, STARTS.get(n).toLocalDateTime());
            for (int column = 1; column < 7; column++) {
                sheet.value(3 + n, column, Double.parseDouble(lines.get(n + 1)[column]));
            }
        }
        return sheet;
    }

    private static Upload workbook(Consumer<Workbook> fill) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var book = new Workbook(bytes, "test", "1.0")) {
            fill.accept(book);
        }
        return new Upload("f.xlsx", bytes.toByteArray());
    }

    private static Upload zip(byte[] part) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(part);
        }
        return new Upload("f.xlsx", bytes.toByteArray());
    }
}
