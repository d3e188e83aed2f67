package io.deadband.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gathers the problems of one file, so that the user learns of them all at once, and of each only once. */
public final class Problems {
    private static final int REPEATS_SHOWN = 3;

    /** What tells two cases of one cause apart: a quoted cell, a number or a time. */
    private static final Pattern PARTICULARS = Pattern.compile("\"[^\"]*+\"|-?\\d[-+\\d.,:TZEe]*+");

    /** @param rows every row that has this problem, beginning with the one in the message */
    private record Problem(String message, Set<String> rows) {
        String text() {
            int unshown = rows.size() - 1 - REPEATS_SHOWN;
            return rows.size() == 1
                    ? message
                    : message + (message.endsWith("?") ? "" : ".") + " Likewise "
                            + rows.stream().skip(1).limit(REPEATS_SHOWN).collect(Collectors.joining(", "))
                            + (unshown > 0 ? " and " + unshown + " more" : "");
        }
    }

    private final String file;
    private final Map<String, Problem> byCause = new LinkedHashMap<>();
    private int unlisted;

    public Problems(String file) {
        this.file = file;
    }

    /** Notes a problem. The place is empty if it concerns the whole file. */
    public void add(String place, String cause) {
        note(place + cause, "", place, cause);
    }

    /**
     * Notes a problem of one row. Later rows that have the like in the same column are only counted.
     *
     * @param column empty if the problem concerns the whole row
     */
    public void addInRow(String row, String column, String cause) {
        String place = column.isEmpty() ? row : row + ", column " + column;
        note(column + PARTICULARS.matcher(cause).replaceAll(""), row, place, cause);
    }

    /** Notes a problem past which nothing can be read, and returns all so far for the caller to throw. */
    public InputException fatal(String place, String cause) {
        add(place, cause);
        return exception();
    }

    public void throwIfAny() {
        if (!byCause.isEmpty()) {
            throw exception();
        }
    }

    /** As {@link #throwIfAny}, for a file of which another part may still be read afterwards. */
    void throwAndForget() {
        try {
            throwIfAny();
        } finally {
            forget();
        }
    }

    /** Reads a part that the file can do without. If it has a problem there is no result, and the first is only told. */
    public <T> Optional<T> tolerating(Supplier<Optional<T>> reading, Consumer<String> told) {
        throwIfAny();
        Optional<T> result = reading.get();
        if (byCause.isEmpty()) {
            return result;
        }
        told.accept(byCause.values().iterator().next().text().substring(file.length() + 2));
        forget();
        return Optional.empty();
    }

    private void note(String key, String row, String place, String cause) {
        if (!byCause.containsKey(key) && byCause.size() == Limits.PROBLEMS_LISTED) {
            unlisted++;
            return;
        }
        String message = file + (place.isEmpty() ? "" : ", " + place) + ": " + cause;
        byCause.computeIfAbsent(key, first -> new Problem(message, new LinkedHashSet<>()))
                .rows()
                .add(row);
    }

    private void forget() {
        byCause.clear();
        unlisted = 0;
    }

    private InputException exception() {
        List<String> all =
                new ArrayList<>(byCause.values().stream().map(Problem::text).toList());
        if (unlisted > 0) {
            all.add(file + ": and " + unlisted + " more");
        }
        return new InputException(all);
    }
}
