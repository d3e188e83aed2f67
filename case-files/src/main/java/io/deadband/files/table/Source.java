package io.deadband.files.table;

import java.util.Optional;
import java.util.stream.Stream;

/** One way to take rows from a file: a sheet of a workbook, or text split at one separator. */
sealed interface Source permits Delimited, Worksheet {

    /** The rows from the top. The stream throws {@link Unreadable} where the file is damaged. */
    Stream<Row> rows();

    /** What a message calls a row. */
    String place(int rowNumber);

    /** The name that the user gave a sheet. */
    default Optional<String> title() {
        return Optional.empty();
    }

    /** A file cannot be read this way. */
    final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;

        final String place;
        final String reason;

        Unreadable(String place, String reason) {
            super(reason);
            this.place = place;
            this.reason = reason;
        }
    }
}
