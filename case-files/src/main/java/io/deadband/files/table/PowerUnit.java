package io.deadband.files.table;

import static io.deadband.files.table.Quantity.COOLING;
import static io.deadband.files.table.Quantity.HEAT;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The unit of a column of loads or of generation.
 *
 * @param powerOfTen turns a value into kW or kWh, together with the factor
 * @param energy whether a value is the energy of its slot, and not the mean power
 * @param factor 1 for a unit that is built on the watt
 */
public record PowerUnit(int powerOfTen, boolean energy, double factor) {
    private static final double KWH_PER_MMBTU = 293.07107017;
    private static final double KWH_PER_GJ = 1_000 / 3.6;
    private static final double KWH_PER_GCAL = 1_163;
    private static final double KW_PER_TON = 0.012 * KWH_PER_MMBTU;

    /** @param only the quantities that are measured in it, or none for all */
    private record Spelling(Pattern pattern, PowerUnit unit, Set<Quantity> only) {}

    /** MBtu is left out, as it means a thousand Btu to some and a million to others. */
    private static final List<Spelling> SPELLINGS = List.of(
            power("w|watts?", -3, 1),
            power("kw|kilowatts?", 0, 1),
            power("mw|megawatts?", 3, 1),
            power("gw|gigawatts?", 6, 1),
            power("mbh", -3, KWH_PER_MMBTU, HEAT, COOLING),
            power("tons?(?:ofrefrigeration)?|rt|tr", 0, KW_PER_TON, COOLING),
            energy("kj", -6, KWH_PER_GJ),
            energy("mj", -3, KWH_PER_GJ),
            energy("gj", 0, KWH_PER_GJ),
            energy("btus?", -6, KWH_PER_MMBTU, HEAT, COOLING),
            energy("kbtus?", -3, KWH_PER_MMBTU, HEAT, COOLING),
            energy("therms?", -1, KWH_PER_MMBTU, HEAT, COOLING),
            energy("mmbtus?|dth", 0, KWH_PER_MMBTU, HEAT, COOLING),
            energy("kcal", -6, KWH_PER_GCAL, HEAT, COOLING),
            energy("mcal", -3, KWH_PER_GCAL, HEAT, COOLING),
            energy("gcal", 0, KWH_PER_GCAL, HEAT, COOLING));

    public PowerUnit(int powerOfTen, boolean energy) {
        this(powerOfTen, energy, 1);
    }

    /** Reads a unit that has been {@linkplain Heading#squashed squashed}. None at all is kW. */
    public static Optional<PowerUnit> parse(String squashed) {
        return parse(squashed.isEmpty() ? "kw" : squashed, SPELLINGS.stream());
    }

    /** Reads only a unit that suits the quantity: tons of heat are steam, and no power. */
    static Optional<PowerUnit> parse(String squashed, Quantity quantity) {
        return parse(
                squashed,
                SPELLINGS.stream()
                        .filter(spelling ->
                                spelling.only().isEmpty() || spelling.only().contains(quantity)));
    }

    /** Whether both units give the same kW for a row that lasts an hour. */
    boolean hasSizeOf(PowerUnit other) {
        return powerOfTen == other.powerOfTen && factor == other.factor;
    }

    private static Optional<PowerUnit> parse(String squashed, Stream<Spelling> spellings) {
        return spellings
                .flatMap(spelling -> {
                    Matcher found = spelling.pattern().matcher(squashed);
                    PowerUnit unit = spelling.unit();
                    return found.matches()
                            ? Stream.of(new PowerUnit(
                                    unit.powerOfTen,
                                    (unit.energy || found.group("times") != null) && found.group("per") == null,
                                    unit.factor))
                            : Stream.empty();
                })
                .findFirst();
    }

    private static Spelling power(String names, int powerOfTen, double factor, Quantity... only) {
        return spelling("(?:" + names + ")(?<times>h|hrs?|hours?)?", new PowerUnit(powerOfTen, false, factor), only);
    }

    private static Spelling energy(String names, int powerOfTen, double factor, Quantity... only) {
        return spelling("(?<times>" + names + ")", new PowerUnit(powerOfTen, true, factor), only);
    }

    private static Spelling spelling(String names, PowerUnit unit, Quantity... only) {
        String perRow = "(?:per)?(?:(?<per>h|hr|hour)|interval|slot|period|\\d+min[a-z]*)";
        return new Spelling(Pattern.compile("(?:in)?" + names + "(?:el?|th)?(?:" + perRow + ")?"), unit, Set.of(only));
    }
}
