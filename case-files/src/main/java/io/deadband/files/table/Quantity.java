package io.deadband.files.table;

import io.deadband.market.Carrier;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column of numbers may hold, with the names that people give it. */
public enum Quantity {
    ELECTRICITY(
            "electricity_kw",
            Kind.LOAD,
            "electricity|electrical|electric|elec|strom|电力|电",
            "électricité|elektrizität",
            "[eé]le[ck]tri|elec|strom|电"),
    HEAT(
            "heat_kw",
            Kind.LOAD,
            "heating|heat|wärme|热",
            "thermal|steam|hotwater|hhw|fernwärme|waerme|heizung|chaleur",
            "heat|thermal|\\bq th\\b|steam|hot.?water|\\b[hd]?hw\\b|wärme|waerme|warmte|v[äa]rme|heiz|dampf|chaleur|chauff|calor|热"),
    COOLING(
            "cooling_kw",
            Kind.LOAD,
            "cooling|kälte|冷",
            "chilledwater|chw|cool|cold|kaelte|kühlung|froid",
            "cool|chill|cold|\\bchw\\b|refriger|air.?con|kälte|kaelte|kühl|koel|froid|冷"),
    PV(
            "pv_kw",
            Kind.GENERATION,
            "pv|solarpv|solar|photovoltaics?|光伏",
            "photovoltaik",
            "\\bpv|solar|[pf]h?otovolt|renewable|光伏"),
    WIND("wind_kw", Kind.GENERATION, "wind|风电", "windturbines?|windfarm|windkraft", "\\bwind(?!ow)|[eé]oli|风电"),
    GRID_PRICE(
            "grid_price",
            Kind.PRICE,
            "(?:grid|dayahead|spot)?prices?|电价",
            "(?:electricity|energy|power|import|market)prices?|(?:strom|börsen|spot|spotmarkt)?preis|prix|lmp",
            "electricity|grid|day.?ahead|spot"),
    EXPORT_PRICE("export_price", Kind.PRICE, "exportprice", "", "export.?price|feed.?in"),
    GAS_PRICE("gas_price", Kind.PRICE, "gasprice", "", "\\bgas\\b");

    /** How surely a heading names a quantity. Of several columns for one, the surest is read. */
    public enum Fit {
        /** As in a clean file. */
        CLEAN,
        /** "Heat load (MW)". */
        USUAL,
        /** "Total steam consumption (MMBtu)". */
        LOOSE,
        /** "Load (kW)", which is electricity. */
        IMPLIED
    }

    /** A heading's quantity. The suffix is the unit at the end of its name, squashed, or empty. */
    public record Match(Quantity quantity, Fit fit, String suffix) {}

    private enum Kind {
        LOAD("load|demand|consumption|usage|used?|verbrauch|bedarf|last"),
        GENERATION("generation|production|output|yield|erzeugung|ertrag"),
        PRICE("dayahead|hourly");

        /** Words that may stand around a name without changing it. */
        private final String fillers;

        Kind(String own) {
            fillers =
                    "(?:" + own + "|power|energy|leistung|total|site|campus|building|district|forecast(?:ed)?|predicted"
                            + "|average|avg|mean|meter|readings?|" + REGISTER + ")";
        }
    }

    /** The words in a name that make a column a meter's running total. */
    private static final String REGISTER = "register|counter|cumulative|accumulated|zählerstand";

    /** Known only so that such a column is refused, and does not pass for an extra one. */
    private static final Pattern OTHER_UNITS = Pattern.compile("(mbtu|[km]va)(per)?(h|hr)?");

    private final String heading;
    private final Kind kind;

    @SuppressWarnings("ImmutableEnumChecker") // Filled in the constructor only.
    private final Map<Fit, Pattern> names = new EnumMap<>(Fit.class);

    private final Pattern mention;

    /** @param mention what shows that some text is about this quantity, though it is none of its names */
    Quantity(String heading, Kind kind, String usual, String loose, String mention) {
        this.heading = heading;
        this.kind = kind;
        this.mention = Pattern.compile(mention, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        String unit = kind.fillers + "*(.*?)" + kind.fillers + "*";
        names.put(
                Fit.USUAL,
                Pattern.compile("(?:" + usual + ")(?:load|demand|power|output|generation|负荷)?(?:forecast)?(.*)"));
        if (!loose.isEmpty()) {
            names.put(Fit.LOOSE, Pattern.compile(kind.fillers + "*(?:" + loose + "|" + usual + ")" + unit));
        }
        if (heading.startsWith("electricity")) {
            names.put(
                    Fit.IMPLIED,
                    Pattern.compile(
                            kind.fillers + "*(?:load|demand|consumption|usage|verbrauch|(?:active)?power)" + unit));
        }
    }

    public static Quantity of(Carrier carrier) {
        return valueOf(carrier.name());
    }

    /** The quantity that a heading gives one of its usual names. */
    public static Optional<Quantity> of(Heading heading) {
        return match(heading, Fit.USUAL).map(Match::quantity);
    }

    /** The quantity that a heading names in any way. A loose name for power counts only with a unit of power. */
    public static Optional<Match> match(Heading heading) {
        return match(heading, Fit.USUAL)
                .or(() -> match(heading, Fit.LOOSE)
                        .or(() -> match(heading, Fit.IMPLIED))
                        .filter(match ->
                                match.quantity().isPrice() || !match.suffix().isEmpty() || heading.notesPower()));
    }

    /** Whether some squashed text is a unit of power or energy. */
    public static boolean isPowerUnit(String text) {
        return !text.isEmpty() && PowerUnit.parse(text).isPresent();
    }

    public static boolean namesRegister(Heading heading) {
        return heading.name().matches(".*(?:" + REGISTER + ").*");
    }

    public boolean isPrice() {
        return kind == Kind.PRICE;
    }

    public boolean isMentionedIn(String text) {
        return mention.matcher(Heading.spaced(text)).find();
    }

    /** The heading in a clean file. */
    public String heading() {
        return heading;
    }

    /** The unit of a column of this quantity, squashed: from its name or its brackets. Empty if the two disagree. */
    public Optional<String> unit(Heading given) {
        String note = Heading.squashed(given.note());
        return suffix(given, Fit.USUAL).flatMap(suffix -> {
            if (!suffix.isEmpty() && (note.isEmpty() || !isUnit(note))) {
                return Optional.of(suffix);
            }
            return note.contains(suffix) ? Optional.of(note) : Optional.empty();
        });
    }

    private static Optional<Match> match(Heading given, Fit fit) {
        return Stream.of(values())
                .flatMap(quantity -> quantity
                        .suffix(given, fit)
                        .map(suffix -> new Match(
                                quantity,
                                given.name().equals(Heading.squashed(quantity.heading)) ? Fit.CLEAN : fit,
                                suffix))
                        .stream())
                .findFirst();
    }

    private Optional<String> suffix(Heading given, Fit fit) {
        return Optional.ofNullable(names.get(fit))
                .map(pattern -> pattern.matcher(given.name()))
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .filter(this::isUnit);
    }

    private boolean isUnit(String text) {
        return isPrice()
                ? PriceUnit.parse(text).isPresent()
                : PowerUnit.parse(text).isPresent() || OTHER_UNITS.matcher(text).matches();
    }
}
