package io.deadband.files.table;

import io.deadband.files.table.Measure.Basis;
import io.deadband.files.table.Note.Fact;
import io.deadband.files.table.Note.Scope;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Settles what each column of a table measures. All that is said of one column must agree. */
public final class Units {

    /**
     * A column to be measured.
     *
     * @param bare its heading without the name of an aggregator or a unit
     * @param suffix the unit at the end of its name, or empty
     */
    public record Column(Heading heading, Heading bare, Quantity quantity, String suffix) {

        private Topic topic() {
            return quantity.isPrice() ? Topic.PRICE_UNIT : Topic.POWER_UNIT;
        }

        private Optional<PowerUnit> power(Fact fact) {
            return PowerUnit.parse(Heading.squashed(fact.words()), quantity);
        }

        /** Only gas is sold by the therm. */
        private Optional<PriceUnit> price(Fact fact) {
            return PriceUnit.parse(Heading.squashed(fact.words()))
                    .filter(unit -> unit.factor() == 1 || quantity == Quantity.GAS_PRICE);
        }
    }

    private final Table table;
    private final List<Row> rows;
    private final String currency;
    private final Consumer<String> notices;
    private final SharedUnits shared;
    private final List<Runnable> refusalsUnlessHourly = new ArrayList<>();

    /** The units of a table of which the given rows will be read. */
    public Units(Table table, List<Row> rows, String currency, Consumer<String> notices) {
        this.table = table;
        this.rows = rows;
        this.currency = currency;
        this.notices = notices;
        this.shared = new SharedUnits(table, rows);
    }

    /** How to read a column, or nothing once it has been refused. */
    public Optional<Measure> of(Column column) {
        List<Note> inHeading = asUnits(table.notes().inHeading(column.bare(), Scope.VALUES), column);
        List<Note> notes = new ArrayList<>(inHeading);
        notes.addAll(asUnits(table.notes().above(column.heading(), Scope.VALUES), column));
        notes.addAll(table.notes().beside(column.heading(), rows));

        List<Fact> own = new ArrayList<>(Note.about(column.topic(), notes));
        if (!column.suffix().isEmpty()) {
            own.add(
                    0,
                    new Fact(
                            column.topic(),
                            column.suffix(),
                            "",
                            table.headerPlace(),
                            column.bare().title()));
        }
        List<Note> unused = inHeading.stream().filter(Note::isUnused).toList();
        Optional<String> unknown = alien(column, notes)
                .or(() -> unused.stream()
                        .map(Note::text)
                        .filter(text -> own.isEmpty() && mayBeUnit(text))
                        .findFirst());
        if (unknown.isPresent()) {
            return refuseUnit(column, unknown.get());
        }
        unused.forEach(note -> notices.accept(note.unusedOn(column.heading())));
        boolean saysRegister = Quantity.namesRegister(column.bare())
                || !Note.about(Topic.CUMULATIVE, notes).isEmpty();
        return column.quantity().isPrice() ? price(column, own) : power(column, own, saysRegister);
    }

    /** Refuses each note on the whole table that no column bore out. To be called when all have been measured. */
    public void checkNotes() {
        shared.refuseContradicted(true);
    }

    /** Refuses what holds only for rows of an hour, in which kW and kWh are the same number. */
    public void checkRowLength(int minutes) {
        if (minutes != 60) {
            refusalsUnlessHourly.forEach(Runnable::run);
            shared.refuseContradicted(false);
        }
    }

    /** Whether a column of text is read, as it describes the others. */
    public boolean uses(Heading heading) {
        return table.notes().inColumn(heading, rows).stream()
                .anyMatch(note -> !note.facts().isEmpty());
    }

    /** The currency and the scale may be given apart, as in "Price (EUR)" below the title "per MWh". */
    private Optional<Measure> price(Column column, List<Fact> own) {
        List<Fact> general = shared.on(column.quantity(), Topic.PRICE_UNIT);
        Predicate<Fact> givesScale = fact -> PriceUnit.givesScale(Heading.squashed(fact.words()));
        boolean hasOwnScale = own.stream().anyMatch(givesScale);
        List<Fact> facts = Stream.concat(
                        own.stream(), general.stream().filter(fact -> !hasOwnScale || !givesScale.test(fact)))
                .toList();
        List<PriceUnit> scales = new ArrayList<>();
        for (Fact fact : facts) {
            Optional<PriceUnit> unit = column.price(fact);
            if (unit.isEmpty()) {
                return refuseUnit(column, fact.text());
            }
            PriceUnit.mismatch(unit.get().money(), currency).ifPresent(cause -> table.refuse(column.heading(), cause));
            if (givesScale.test(fact)) {
                scales.add(unit.get());
            }
        }
        PriceUnit scale = scales.isEmpty() ? new PriceUnit("", 0) : scales.get(0);
        if (!scales.stream().allMatch(scale::hasSizeOf)) {
            return refuseTwoUnits(column, facts.stream().filter(givesScale).toList());
        }
        shared.weigh(
                general.stream().filter(givesScale).toList(),
                fact -> column.price(fact).filter(scale::hasSizeOf).isPresent());
        return Optional.of(
                new Measure(column.heading(), scale.powerOfTen(), scale.factor(), Basis.RATE, !scales.isEmpty()));
    }

    private Optional<Measure> power(Column column, List<Fact> own, boolean saysRegister) {
        List<Fact> general = shared.on(column.quantity(), Topic.POWER_UNIT);
        List<Fact> facts = own.isEmpty() ? general : own;
        List<Fact> ofOthers = shared.all(Topic.POWER_UNIT);
        if (facts.isEmpty() && !ofOthers.isEmpty()) {
            return refuse(
                    column,
                    "has no unit, and " + ofOthers.get(0).cited()
                            + " gives only that of other columns. Add it, as in (kW)");
        }
        Optional<Fact> unknown =
                facts.stream().filter(fact -> column.power(fact).isEmpty()).findFirst();
        if (unknown.isPresent()) {
            return refuseUnit(column, unknown.get().text());
        }
        List<PowerUnit> units =
                facts.stream().flatMap(fact -> column.power(fact).stream()).toList();
        PowerUnit unit = units.isEmpty() ? new PowerUnit(0, false) : units.get(0);
        if (!units.stream().allMatch(unit::hasSizeOf)) {
            return refuseTwoUnits(column, facts);
        }
        if (!units.stream().allMatch(unit::equals)) {
            refusalsUnlessHourly.add(() -> refuseTwoUnits(column, facts));
        }
        shared.weigh(general, fact -> column.power(fact).equals(Optional.of(unit)));
        shared.weighIfHourly(
                general, fact -> column.power(fact).filter(unit::hasSizeOf).isPresent());

        Basis basis = isRegister(column, saysRegister, !units.isEmpty() && !unit.energy())
                ? Basis.REGISTER
                : unit.energy() ? Basis.ENERGY : Basis.RATE;
        return Optional.of(new Measure(column.heading(), unit.powerOfTen(), unit.factor(), basis, !units.isEmpty()));
    }

    /** A title's "cumulative" passes over the columns of power, as only energy adds up. */
    private boolean isRegister(Column column, boolean saysRegister, boolean isPower) {
        List<Fact> general = shared.on(column.quantity(), Topic.CUMULATIVE);
        shared.weigh(general, fact -> !isPower);
        if (saysRegister && isPower) {
            refusalsUnlessHourly.add(() ->
                    refuse(column, "is cumulative, and so needs a unit of energy, such as kWh, and not one of power"));
        }
        return saysRegister || (!general.isEmpty() && !isPower);
    }

    /** A note that speaks of units or totals, but not as a column of this kind can take them. */
    private static Optional<String> alien(Column column, List<Note> notes) {
        Stream<Topic> topics = column.quantity().isPrice()
                ? Stream.of(Topic.POWER_UNIT, Topic.CUMULATIVE, Topic.UNCLEAR_AMOUNT)
                : Stream.of(Topic.PRICE_UNIT, Topic.UNCLEAR_AMOUNT);
        return topics.flatMap(topic -> Note.about(topic, notes).stream())
                .map(Fact::text)
                .findFirst();
    }

    /** "Heat (klbs)" is in a unit that the reader does not know, while "Heat (north wing)" is not. */
    private static boolean mayBeUnit(String text) {
        return !text.contains(" ") || text.contains("/");
    }

    /** A note that is nothing but a unit may spell it in ways that would be mere words in a sentence. */
    private static List<Note> asUnits(List<Note> notes, Column column) {
        return notes.stream()
                .map(note -> {
                    String words = Heading.squashed(note.text());
                    boolean isUnit = column.quantity().isPrice()
                            ? PriceUnit.parse(words).isPresent()
                            : PowerUnit.parse(words).isPresent();
                    return isUnit && !words.isEmpty()
                            ? Note.stating(column.topic(), words, note.place(), note.text())
                            : note;
                })
                .toList();
    }

    private Optional<Measure> refuseUnit(Column column, String text) {
        String known = switch (column.quantity()) {
            case GRID_PRICE, EXPORT_PRICE -> "money per kWh or MWh";
            case GAS_PRICE -> "money per kWh, MWh, therm, MMBtu or GJ";
            case ELECTRICITY, PV, WIND -> "W, kW, MW, kWh or MWh";
            case HEAT -> "kW, MW, kWh, MWh, GJ, kBtu or MMBtu";
            case COOLING -> "kW, MW, kWh, MWh, GJ, kBtu, MMBtu, tons or ton-hours";
        };
        return refuse(column, "its unit is not known: " + Words.quoted(text) + ". Give " + known);
    }

    private Optional<Measure> refuseTwoUnits(Column column, List<Fact> facts) {
        List<String> cited = facts.stream().map(Fact::cited).distinct().limit(3).toList();
        return refuse(column, "names two units: " + String.join(" and ", cited) + ". Keep the right one");
    }

    /** The notes on the whole table are not refused as well, as that would give one cause twice. */
    private Optional<Measure> refuse(Column column, String cause) {
        shared.weigh(shared.on(column.quantity(), column.topic()), fact -> true);
        table.refuse(column.heading(), cause);
        return Optional.empty();
    }
}
