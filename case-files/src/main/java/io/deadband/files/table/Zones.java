package io.deadband.files.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Time zones as tables name them. Abbreviations with several meanings, such as CST and IST, are not among them. */
final class Zones {
    private static final Pattern BEFORE_OFFSET = Pattern.compile("^(utc|gmt)(?=[-+])");
    private static final Map<String, Integer> OFFSET_HOURS =
            Map.of("z", 0, "utc", 0, "gmt", 0, "wet", 0, "west", 1, "cet", 1, "cest", 2, "eet", 2, "eest", 3);
    private static final Map<String, String> REGIONS = Map.of(
            "wet", "Europe/Lisbon",
            "wet/west", "Europe/Lisbon",
            "cet", "Europe/Brussels",
            "cet/cest", "Europe/Brussels",
            "eet", "Europe/Helsinki",
            "eet/eest", "Europe/Helsinki");

    private Zones() {}

    /** The offset that follows a time, given in lower case. */
    static Optional<ZoneOffset> offset(String text) {
        Integer hours = OFFSET_HOURS.get(text);
        try {
            return Optional.of(
                    hours != null
                            ? ZoneOffset.ofHours(hours)
                            : ZoneOffset.of(BEFORE_OFFSET.matcher(text).replaceFirst("")));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The zone that a heading names for its whole column, where CET takes in its summer time. */
    static Optional<ZoneId> named(String text) {
        String name = text.replace(" ", "").toLowerCase(Locale.ROOT);
        return Optional.ofNullable(REGIONS.get(name))
                .map(ZoneId::of)
                .or(() -> offset(name))
                .or(() -> ZoneId.getAvailableZoneIds().stream()
                        .filter(id -> id.contains("/") && id.equalsIgnoreCase(name))
                        .findFirst()
                        .map(ZoneId::of));
    }
}
