package io.deadband.files.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.deadband.files.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text whose cells are parted by one character. */
record Delimited(String text, char separator) implements Source {
    private static final BitSet NO_CELLS = new BitSet(0);

    /** Ends the text on a line of its own, where only a quote that is never closed can swallow it. */
    private static final String END = "\0";

    static List<Source> candidates(String text) {
        String ended = text + "\n" + END;
        return Stream.of(',', ';', '\t', '|')
                .<Source>map(separator -> new Delimited(ended, separator))
                .toList();
    }

    /** A spreadsheet that expects another separator puts each line into one cell. These are the lines that it took. */
    static List<Source> unwrapped(Source source) {
        return source.rows().limit(Limits.ROWS + 1).allMatch(row -> row.filled().size() <= 1)
                ? candidates(source.rows()
                        .limit(Limits.ROWS + 1)
                        .map(row -> row.cell(0))
                        .collect(Collectors.joining("\n")))
                : List.of();
    }

    @Override
    public Stream<Row> rows() {
        boolean spaced = separator != '\t' && text.contains(separator + " \"");
        var collector = new RowCollector();
        var records = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .allowExtraCharsAfterClosingQuote(!spaced)
                .trimWhitespacesAroundQuotes(spaced)
                .build(collector, text)
                .iterator();
        return Stream.generate(() -> {
                    try {
                        return records.next();
                    } catch (CsvParseException e) {
                        throw e.getCause() instanceof Unreadable known
                                ? known
                                : new Unreadable(
                                        place(collector.line), "has a stray quote, or a cell that is far too long");
                    }
                })
                .takeWhile(row -> !row.cell(0).equals(END));
    }

    @Override
    public String place(int rowNumber) {
        return "line " + rowNumber;
    }

    private final class RowCollector extends CsvCallbackHandler<Row> {
        private final List<String> cells = new ArrayList<>();
        private RecordType type = RecordType.DATA;
        private int line;

        @Override
        protected void beginRecord(long startingLine) {
            cells.clear();
            type = RecordType.DATA;
            line = (int) startingLine;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            String cell = new String(buffer, offset, length);
            if (quoted && cell.endsWith(END)) {
                throw new Unreadable(place(line), "a quote opens here and is never closed");
            }
            if (cells.size() == Limits.COLUMNS) {
                throw new Unreadable(place(line), Limits.passed(Limits.COLUMNS, "columns"));
            }
            cells.add(cell.strip());
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            type = RecordType.COMMENT;
        }

        @Override
        protected void setEmpty() {
            type = RecordType.EMPTY;
        }

        @Override
        protected RecordType getRecordType() {
            return type;
        }

        @Override
        protected int getFieldCount() {
            return cells.size();
        }

        @Override
        protected Row buildRecord() {
            return new Row(line, List.copyOf(cells), NO_CELLS);
        }
    }
}
