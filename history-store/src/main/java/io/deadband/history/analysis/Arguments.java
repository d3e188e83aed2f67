package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import io.deadband.market.Programme;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the parameters that only these resources have. One that is left out counts as empty. */
final class Arguments {
    static final String VERSION = "Which plan: 0 for that of the day before, and by default the last";

    private Arguments() {}

    static LocalDate day(String name, @Nullable String text) {
        return Parameters.date(name, Objects.toString(text, ""));
    }

    static String id(String name, String text) {
        return Parameters.name(name, text);
    }

    static int round(@Nullable String text) {
        return Parameters.count("round", Objects.toString(text, ""));
    }

    static @Nullable Integer version(@Nullable String text) {
        return text == null
                ? null
                : Integer.valueOf(matching("version", text, "0|[1-9][0-9]{0,8}", "a plan's number, from 0"));
    }

    static int hour(@Nullable String text) {
        return Integer.parseInt(matching("hour", text, "[01]?[0-9]|2[0-3]", "a local hour from 0 to 23"));
    }

    static Programme programme(@Nullable String text) {
        String name = Objects.toString(text, "");
        return Programme.named(name).orElseThrow(() -> Parameters.bad("programme", name, "one of " + Programme.ALL));
    }

    private static String matching(String name, @Nullable String text, String form, String wanted) {
        String given = Objects.toString(text, "");
        if (!given.matches(form)) {
            throw Parameters.bad(name, given, wanted);
        }
        return given;
    }
}
