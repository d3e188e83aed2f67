package io.deadband.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gathers the problems of one file, so that the user learns of them all at once. */
public final class Problems {
    private final String file;
    private final List<String> listed = new ArrayList<>();
    private int unlisted;

    public Problems(String file) {
        this.file = file;
    }

    /** Notes a problem. The place is empty if it concerns the whole file. */
    public void add(String place, String cause) {
        if (listed.size() < Limits.PROBLEMS_LISTED) {
            listed.add(file + (place.isEmpty() ? "" : ", " + place) + ": " + cause);
        } else {
            unlisted++;
        }
    }

    /** Notes a problem past which nothing can be read, and returns all so far for the caller to throw. */
    public InputException fatal(String place, String cause) {
        add(place, cause);
        return exception();
    }

    /** Reads a part that the file can do without. If it has a problem there is no result, and the first is only told. */
    <T> Optional<T> tolerating(Supplier<Optional<T>> reading, Consumer<String> told) {
        throwIfAny();
        Optional<T> result = reading.get();
        if (listed.isEmpty()) {
            return result;
        }
        told.accept(listed.get(0).substring(file.length() + 2));
        listed.clear();
        unlisted = 0;
        return Optional.empty();
    }

    public void throwIfAny() {
        if (!listed.isEmpty()) {
            throw exception();
        }
    }

    private InputException exception() {
        List<String> all = new ArrayList<>(listed);
        if (unlisted > 0) {
            all.add(file + ": and " + unlisted + " more");
        }
        return new InputException(all);
    }
}
