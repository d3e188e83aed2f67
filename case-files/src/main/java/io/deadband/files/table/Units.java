package io.deadband.files.table;

import io.deadband.files.table.Measure.Basis;
import io.deadband.files.table.Note.Fact;
import io.deadband.files.table.Note.Scope;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Settles what the columns of a table measure, from all that it says of them. What is said of one column must agree. A
 * note on the whole table serves the columns that say nothing, and is refused if every column says otherwise.
 */
public final class Units {
    /** In "Heat forecast, all values in MW" the unit is not that of heat alone. */
    private static final Pattern ABOUT_ALL = Pattern.compile("(?i)\\b(?:all|values|figures|others?)\\b");

    private static final Pattern UNIT_KEY = Pattern.compile("(?i)(?:unit|uom|einheit)[^,;]*: *");

    /**
     * A column to be measured.
     *
     * @param bare its heading without the name of an aggregator or a unit
     * @param suffix the unit at the end of its name, or empty
     */
    public record Column(Heading heading, Heading bare, Quantity quantity, String suffix) {}

    private final Table table;
    private final List<Row> rows;
    private final String currency;
    private final Consumer<String> notices;
    private final List<Note> onTable;
    private final Set<Fact> contradicted = new LinkedHashSet<>();
    private final Set<Fact> borneOut = new HashSet<>();
    private final Set<Fact> borneOutIfHourly = new LinkedHashSet<>();
    private final List<Runnable> refusalsUnlessHourly = new ArrayList<>();

    /** @param rows those that will be read */
    public Units(Table table, List<Row> rows, String currency, Consumer<String> notices) {
        this.table = table;
        this.rows = rows;
        this.currency = currency;
        this.notices = notices;
        this.onTable = table.notes().onTable(rows);
        Note.about(Topic.UNCLEAR_AMOUNT, onTable)
                .forEach(fact -> refuse(fact, "speaks of units or totals in a way that is not understood"));
    }

    /** How to read a column, or nothing once it has been refused. */
    public Optional<Measure> of(Column column) {
        List<Note> inHeading = table.notes().inHeading(column.bare(), Scope.VALUES).stream()
                .map(note -> asUnit(note, column))
                .toList();
        List<Note> notes = new ArrayList<>(inHeading);
        table.notes().above(column.heading(), Scope.VALUES).forEach(note -> notes.add(asUnit(note, column)));
        notes.addAll(table.notes().beside(column.heading(), rows));

        Topic topic = unitTopic(column);
        List<Fact> own = new ArrayList<>(Note.about(topic, notes));
        if (!column.suffix().isEmpty()) {
            own.add(
                    0,
                    new Fact(
                            topic,
                            column.suffix(),
                            "",
                            table.headerPlace(),
                            column.bare().title()));
        }
        Optional<String> unknown = unknownUnit(column, notes)
                .or(() -> inHeading.stream()
                        .filter(note -> own.isEmpty() && note.isUnused())
                        .map(Note::text)
                        .filter(text -> !text.contains(" ") || text.contains("/"))
                        .findFirst());
        if (unknown.isPresent()) {
            return refuseUnit(column, unknown.get());
        }
        inHeading.stream().filter(Note::isUnused).forEach(note -> notices.accept(note.unusedOn(column.heading())));
        return column.quantity().isPrice() ? price(column, own) : power(column, own, isRegister(column, notes));
    }

    /** Refuses each note on the whole table that no column bore out. To be called when all have been measured. */
    public void checkNotes() {
        contradicted.stream()
                .filter(fact -> !borneOut.contains(fact) && !borneOutIfHourly.contains(fact))
                .forEach(this::refuseContradicted);
    }

    /** Refuses what holds only for rows of an hour, in which kW and kWh are the same number. */
    public void checkRowLength(int minutes) {
        if (minutes != 60) {
            refusalsUnlessHourly.forEach(Runnable::run);
            borneOutIfHourly.stream().filter(fact -> !borneOut.contains(fact)).forEach(this::refuseContradicted);
        }
    }

    /** Whether a column of text is read, as it describes the others. */
    public boolean uses(Heading heading) {
        return table.notes().inColumn(heading, rows).stream()
                .anyMatch(note -> !note.facts().isEmpty());
    }

    private Optional<Measure> price(Column column, List<Fact> own) {
        List<Fact> general = new ArrayList<>(saidOf(column));
        if (table.measured().size() == 1) {
            // In a table of prices alone, "unit: MWh" is what they are the prices of.
            Note.about(Topic.POWER_UNIT, onTable).stream()
                    .filter(fact -> UNIT_KEY.matcher(fact.lead()).matches())
                    .forEach(general::add);
        }
        Predicate<Fact> givesScale = fact -> PriceUnit.givesScale(Heading.squashed(fact.words()));
        boolean scaled = own.stream().anyMatch(givesScale);
        List<Fact> facts = Stream.concat(
                        own.stream(), general.stream().filter(fact -> !scaled || !givesScale.test(fact)))
                .toList();
        List<Measure> measures = new ArrayList<>();
        for (Fact fact : facts) {
            Optional<PriceUnit> unit = priceUnit(fact, column);
            if (unit.isEmpty()) {
                return refuseUnit(column, fact.text());
            }
            PriceUnit.mismatch(unit.get().money(), currency).ifPresent(cause -> table.refuse(column.heading(), cause));
            if (givesScale.test(fact)) {
                measures.add(new Measure(
                        column.heading(), unit.get().powerOfTen(), unit.get().factor(), Basis.RATE, true));
            }
        }
        if (measures.stream().distinct().count() > 1) {
            return refuseTwoUnits(column, facts.stream().filter(givesScale).toList());
        }
        Measure measure = measures.isEmpty() ? new Measure(column.heading(), 0, 1, Basis.RATE, false) : measures.get(0);
        weigh(
                general.stream().filter(givesScale).toList(),
                borneOut,
                fact -> priceUnit(fact, column)
                        .filter(unit -> unit.powerOfTen() == measure.powerOfTen() && unit.factor() == measure.factor())
                        .isPresent());
        return Optional.of(measure);
    }

    private Optional<Measure> power(Column column, List<Fact> own, boolean saysRegister) {
        List<Fact> general = saidOf(column);
        List<Fact> facts = own.isEmpty() ? general : own;
        List<Fact> ofOthers = Note.about(Topic.POWER_UNIT, onTable);
        if (facts.isEmpty() && !ofOthers.isEmpty()) {
            table.refuse(
                    column.heading(),
                    "has no unit, and " + ofOthers.get(0).cited()
                            + " gives only that of other columns. Add it, as in (kW)");
            return Optional.empty();
        }
        List<PowerUnit> units = new ArrayList<>();
        for (Fact fact : facts) {
            Optional<PowerUnit> unit = powerUnit(fact, column);
            if (unit.isEmpty()) {
                return refuseUnit(column, fact.text());
            }
            units.add(unit.get());
        }
        PowerUnit unit = units.isEmpty() ? new PowerUnit(0, false) : units.get(0);
        if (!units.stream().allMatch(unit::hasSizeOf)) {
            return refuseTwoUnits(column, facts);
        }
        if (!units.stream().allMatch(unit::equals)) {
            refusalsUnlessHourly.add(() -> refuseTwoUnits(column, facts));
        }
        weigh(general, borneOut, fact -> powerUnit(fact, column).equals(Optional.of(unit)));
        weigh(
                general,
                borneOutIfHourly,
                fact -> powerUnit(fact, column).filter(unit::hasSizeOf).isPresent());

        boolean isPower = !units.isEmpty() && !unit.energy();
        List<Fact> totals = naming(column, Note.about(Topic.CUMULATIVE, onTable));
        weigh(totals, borneOut, fact -> !isPower);
        if (saysRegister && isPower) {
            refusalsUnlessHourly.add(() -> table.refuse(
                    column.heading(),
                    "is cumulative, and so needs a unit of energy, such as kWh, and not one of power"));
        }
        Basis basis = saysRegister || (!totals.isEmpty() && !isPower)
                ? Basis.REGISTER
                : unit.energy() ? Basis.ENERGY : Basis.RATE;
        return Optional.of(new Measure(column.heading(), unit.powerOfTen(), unit.factor(), basis, !units.isEmpty()));
    }

    /** A note that is no unit of this column's kind, though it speaks of units or totals. */
    private static Optional<String> unknownUnit(Column column, List<Note> notes) {
        Stream<Topic> alien = column.quantity().isPrice()
                ? Stream.of(Topic.POWER_UNIT, Topic.CUMULATIVE)
                : Stream.of(Topic.PRICE_UNIT);
        return Stream.concat(alien, Stream.of(Topic.UNCLEAR_AMOUNT))
                .flatMap(topic -> Note.about(topic, notes).stream())
                .map(Fact::text)
                .findFirst();
    }

    /** A note that is nothing but a unit may spell it in ways that would be mere words in a sentence. */
    private Note asUnit(Note note, Column column) {
        String words = Heading.squashed(note.text());
        boolean isUnit = !words.isEmpty()
                && (column.quantity().isPrice() ? PriceUnit.parse(words) : PowerUnit.parse(words)).isPresent();
        return isUnit
                ? new Note(
                        List.of(new Fact(unitTopic(column), words, "", note.place(), note.text())),
                        note.place(),
                        note.text(),
                        true)
                : note;
    }

    private static boolean isRegister(Column column, List<Note> notes) {
        return !Note.about(Topic.CUMULATIVE, notes).isEmpty()
                || (column.bare().name().matches(".*(?:cumulative|register|counter|zählerstand).*"));
    }

    private List<Fact> saidOf(Column column) {
        return naming(column, Note.about(unitTopic(column), onTable));
    }

    /** The statements that name a column's quantity, or else those that name none. */
    private static List<Fact> naming(Column column, List<Fact> facts) {
        List<Fact> named = facts.stream()
                .filter(fact -> column.quantity().isMentionedIn(fact.lead()))
                .toList();
        return named.isEmpty()
                ? facts.stream().filter(fact -> namesNone(fact, column)).toList()
                : named;
    }

    private static boolean namesNone(Fact fact, Column column) {
        return ABOUT_ALL.matcher(fact.lead()).find()
                || Stream.of(Quantity.values())
                        .filter(other -> other.isPrice() == column.quantity().isPrice())
                        .noneMatch(other -> other.isMentionedIn(fact.lead()));
    }

    private void weigh(List<Fact> facts, Set<Fact> agreeing, Predicate<Fact> agrees) {
        facts.forEach(fact -> (agrees.test(fact) ? agreeing : contradicted).add(fact));
    }

    private static Topic unitTopic(Column column) {
        return column.quantity().isPrice() ? Topic.PRICE_UNIT : Topic.POWER_UNIT;
    }

    private static Optional<PowerUnit> powerUnit(Fact fact, Column column) {
        return PowerUnit.parse(Heading.squashed(fact.words()), column.quantity());
    }

    /** Only gas is sold by the therm. */
    private static Optional<PriceUnit> priceUnit(Fact fact, Column column) {
        return PriceUnit.parse(Heading.squashed(fact.words()))
                .filter(unit -> unit.factor() == 1 || column.quantity() == Quantity.GAS_PRICE);
    }

    private Optional<Measure> refuseUnit(Column column, String text) {
        table.refuse(
                column.heading(),
                "its unit is not known: " + Words.quoted(text) + ". Give "
                        + switch (column.quantity()) {
                            case GRID_PRICE, EXPORT_PRICE -> "money per kWh or MWh";
                            case GAS_PRICE -> "money per kWh, MWh, therm, MMBtu or GJ";
                            case ELECTRICITY, PV, WIND -> "W, kW, MW, kWh or MWh";
                            case HEAT -> "kW, MW, kWh, MWh, GJ, kBtu or MMBtu";
                            case COOLING -> "kW, MW, kWh, MWh, GJ, kBtu, MMBtu, tons or ton-hours";
                        });
        return Optional.empty();
    }

    private Optional<Measure> refuseTwoUnits(Column column, List<Fact> facts) {
        borneOut.addAll(saidOf(column)); // Their cause is given here.
        List<String> cited = facts.stream().map(Fact::cited).distinct().limit(3).toList();
        table.refuse(column.heading(), "names two units: " + String.join(" and ", cited) + ". Keep the right one");
        return Optional.empty();
    }

    private void refuseContradicted(Fact fact) {
        refuse(fact, "does not agree with the units in the headings");
    }

    private void refuse(Fact fact, String cause) {
        table.problems()
                .add(
                        fact.place(),
                        Words.quoted(fact.text()) + " " + cause
                                + ". Give each column its unit in its heading, and remove this note");
    }
}
