package io.deadband.files;

import java.util.ArrayList;
import java.util.List;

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
