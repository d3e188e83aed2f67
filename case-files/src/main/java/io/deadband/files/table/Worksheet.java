package io.deadband.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.deadband.files.Limits;
import io.deadband.files.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * A sheet of an .xlsx workbook. A formula gives the value that it had when the file was saved.
 *
 * @param epoch the day from which the workbook counts its dates
 */
record Worksheet(Sheet sheet, LocalDate epoch) implements Source {
    static final LocalDate USUAL_EPOCH = LocalDate.of(1899, 12, 30);

    /** No spreadsheet has such a column, and the reader would allot a cell for each one before it. */
    private static final Pattern FAR_COLUMN = Pattern.compile("\\sr\\s*+=\\s*+[\"']\\$?[A-Za-z]{4}");

    /** The visible sheets. The workbook lies wholly in memory, so there is nothing to close. */
    static List<Source> candidates(byte[] content) {
        return orDamaged(() -> {
            checkParts(content);
            var workbook = new ReadableWorkbook(new ByteArrayInputStream(content));
            LocalDate epoch = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : USUAL_EPOCH;
            return workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .limit(Limits.WORKBOOK_PARTS)
                    .<Source>map(sheet -> new Worksheet(sheet, epoch))
                    .toList();
        });
    }

    @Override
    public Stream<Row> rows() {
        Iterator<Row> rows =
                orDamaged(() -> sheet.openStream().map(Worksheet::row).iterator());
        return Stream.generate(() -> orDamaged(() -> rows.hasNext() ? Optional.of(rows.next()) : Optional.<Row>empty()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    @Override
    public String place(int rowNumber) {
        return "sheet " + Words.quoted(sheet.getName()) + ", row " + rowNumber;
    }

    @Override
    public Optional<String> title() {
        return Optional.of(sheet.getName());
    }

    /** Unpacks each part to measure it, as the sizes that a zip file states may be false. */
    private static void checkParts(byte[] content) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.size() > Limits.WORKBOOK_PARTS) {
                throw new Unreadable("", Limits.passed(Limits.WORKBOOK_PARTS, "parts"));
            }
            int room = Limits.UNPACKED_BYTES;
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    byte[] bytes = in.readNBytes(room + 1);
                    room -= bytes.length;
                    if (room < 0) {
                        throw new Unreadable("", Limits.passed(Limits.UNPACKED_BYTES / Limits.MIB, "MiB unpacked"));
                    }
                    if (part.getName().endsWith(".xml")
                            && FAR_COLUMN.matcher(new String(bytes, ISO_8859_1)).find()) {
                        throw new Unreadable("", "has a cell beyond the last column of any spreadsheet");
                    }
                }
            }
        }
    }

    private static Row row(org.dhatim.fastexcel.reader.Row given) {
        List<String> cells = new ArrayList<>(given.getCellCount());
        var numeric = new BitSet();
        for (Cell cell : given) {
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                numeric.set(cells.size());
                cells.add(number.toString());
            } else {
                cells.add(cell == null ? "" : cell.getText().strip());
            }
        }
        return new Row(given.getRowNum(), cells, numeric);
    }

    /** The library reports damage by exceptions of many kinds. */
    private static <T> T orDamaged(Callable<T> reading) {
        try {
            return reading.call();
        } catch (Unreadable e) {
            throw e;
        } catch (Exception e) {
            throw new Unreadable("", "is not an .xlsx workbook, or is damaged. Save it again as .xlsx or CSV");
        }
    }
}
