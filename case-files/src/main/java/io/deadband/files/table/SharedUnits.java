package io.deadband.files.table;

import io.deadband.files.table.Note.Fact;
import io.deadband.files.text.Words;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a table says of the units of all its columns at once, as in the title "Loads in MW". Such a note gives way to a
 * column's own unit, but is refused if no column at all bears it out.
 */
final class SharedUnits {
    /** In "Heat forecast, all values in MW" the unit is not that of heat alone. */
    private static final Pattern ABOUT_ALL = Pattern.compile("(?i)\\b(?:all|values|figures|others?)\\b");

    private static final Pattern UNIT_KEY = Pattern.compile("(?i)(?:unit|uom|einheit)[^,;]*: *");

    private final Table table;
    private final List<Note> notes;
    private final Set<Fact> contradicted = new LinkedHashSet<>();
    private final Set<Fact> borneOut = new HashSet<>();
    private final Set<Fact> borneOutIfHourly = new HashSet<>();

    SharedUnits(Table table, List<Row> rows) {
        this.table = table;
        this.notes = table.notes().onTable(rows);
        all(Topic.UNCLEAR_AMOUNT)
                .forEach(fact -> refuse(fact, "speaks of units or totals in a way that is not understood"));
    }

    List<Fact> all(Topic topic) {
        return Note.about(topic, notes);
    }

    /** The statements that name a quantity, or else those that name none. */
    List<Fact> on(Quantity quantity, Topic topic) {
        List<Fact> facts = topic == Topic.PRICE_UNIT ? ofPrices() : all(topic);
        List<Fact> named = facts.stream()
                .filter(fact -> quantity.isMentionedIn(fact.lead()))
                .toList();
        return named.isEmpty()
                ? facts.stream().filter(fact -> namesNone(fact, quantity)).toList()
                : named;
    }

    /** Notes which of the statements a column bears out. */
    void weigh(List<Fact> facts, Predicate<Fact> agrees) {
        facts.forEach(fact -> (agrees.test(fact) ? borneOut : contradicted).add(fact));
    }

    /** Notes which it bears out as long as its rows last an hour. */
    void weighIfHourly(List<Fact> facts, Predicate<Fact> agrees) {
        facts.stream().filter(agrees).forEach(borneOutIfHourly::add);
    }

    void refuseContradicted(boolean hourly) {
        contradicted.stream()
                .filter(fact -> !borneOut.contains(fact) && !(hourly && borneOutIfHourly.contains(fact)))
                .forEach(fact -> refuse(fact, "does not agree with the units in the headings"));
    }

    /** In a table of prices alone, "unit: MWh" is what they are the prices of. */
    private List<Fact> ofPrices() {
        return Stream.concat(
                        all(Topic.PRICE_UNIT).stream(),
                        all(Topic.POWER_UNIT).stream()
                                .filter(fact -> table.measured().size() == 1
                                        && UNIT_KEY.matcher(fact.lead()).matches()))
                .toList();
    }

    private static boolean namesNone(Fact fact, Quantity like) {
        return ABOUT_ALL.matcher(fact.lead()).find()
                || Stream.of(Quantity.values())
                        .filter(other -> other.isPrice() == like.isPrice())
                        .noneMatch(other -> other.isMentionedIn(fact.lead()));
    }

    private void refuse(Fact fact, String cause) {
        table.problems()
                .addInRow(
                        fact.place(),
                        "",
                        Words.quoted(fact.text()) + " " + cause
                                + ". Give each column its unit in its heading, and remove this note");
    }
}
