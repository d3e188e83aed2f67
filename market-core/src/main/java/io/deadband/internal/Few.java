package io.deadband.internal;

import java.util.List;
import java.util.stream.Stream;

/** Names the first few of many things, so that a message stays short. */
public final class Few {
    private Few() {}

    /** The first few, and then how many more there are. */
    public static List<String> of(List<String> all, int most) {
        return all.size() <= most
                ? all
                : Stream.concat(all.stream().limit(most), Stream.of("and " + (all.size() - most) + " more"))
                        .toList();
    }

    /** Clauses, between semicolons. */
    public static String clauses(List<String> all, int most) {
        return String.join("; ", of(all, most));
    }

    /** Names, between commas. */
    public static String names(List<String> all, int most) {
        return all.size() <= most
                ? String.join(", ", all)
                : String.join(", ", all.subList(0, most)) + " " + of(all, most).get(most);
    }
}
