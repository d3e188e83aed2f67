package io.deadband.files.table;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a column of loads or of generation.
 *
 * @param powerOfTen turns a value into kW or kWh
 * @param energy whether a value is the energy of its slot, and not the mean power
 */
public record PowerUnit(int powerOfTen, boolean energy) {
    private static final Pattern UNIT = Pattern.compile("(?:in)?([kmg]?)w(h?)(?:el?|th)?");
    private static final Map<String, Integer> PREFIXES = Map.of("", -3, "k", 0, "m", 3, "g", 6);

    /** Reads a unit that has been {@linkplain Heading#squashed squashed}. None at all is kW. */
    public static Optional<PowerUnit> parse(String squashed) {
        Matcher unit = UNIT.matcher(squashed.isEmpty() ? "kw" : squashed);
        return unit.matches()
                ? Optional.of(new PowerUnit(
                        PREFIXES.getOrDefault(unit.group(1), 0), !unit.group(2).isEmpty()))
                : Optional.empty();
    }
}
