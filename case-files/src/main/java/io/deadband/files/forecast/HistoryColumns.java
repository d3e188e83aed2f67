package io.deadband.files.forecast;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Units;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which column of a history holds the price, the load, the control group's load and the temperature. */
public final class HistoryColumns {

    private static final Pattern CONTROL = Pattern.compile("(?i)^control(?:[ _-]*group)?");
    private static final Pattern TEMPERATURE = Pattern.compile(
            "(?:outdoor|outside|ambient)?(?:air)?temp(?:erature?)?(?:deg(?:rees?)?)?(c|f|celsius|fahrenheit)?");
    private static final Pattern DEGREES = Pattern.compile("(?:deg(?:rees?)?|o)?(c|f|celsius|fahrenheit)?");

    /** A column of temperatures. */
    record Thermometer(Heading heading, boolean fahrenheit) {
        double celsius(double value) {
            return fahrenheit ? (value - 32) / 1.8 : value;
        }
    }

    /** A column that may hold a quantity. The bare heading of a control group's load is that of any load. */
    private record Claim(Heading heading, Heading bare, Quantity.Match match) {
        static Optional<Claim> of(Heading heading) {
            Matcher control = CONTROL.matcher(Words.plain(heading.text()));
            if (!control.find()) {
                return Quantity.match(heading).map(match -> new Claim(heading, heading, match));
            }
            return Stream.of(control.replaceFirst("electricity"), control.replaceFirst(""))
                    .map(text -> Heading.of(heading.column(), text))
                    .flatMap(bare -> Quantity.match(bare).map(match -> new Claim(heading, bare, match)).stream())
                    .findFirst();
        }

        boolean isControl() {
            return !bare.equals(heading);
        }
    }

    final Units units;
    final Measure price;
    final Measure load;
    final Optional<Measure> control;
    final Optional<Thermometer> temperature;

    private final Table table;
    private final Consumer<String> notices;
    private final List<Heading> used = new ArrayList<>();

    /** Sorts out a table's headings, and throws all problems so far if there are any. */
    HistoryColumns(Table table, TimeColumn time, Consumer<String> notices) {
        this.table = table;
        this.notices = notices;
        units = new Units(table, table.rows(), "", notices);
        Optional<Measure> prices = choose("price", Quantity.GRID_PRICE, false);
        Optional<Measure> loads = choose("electricity_kw", Quantity.ELECTRICITY, false);
        control = choose("control_kw", Quantity.ELECTRICITY, true);
        temperature = thermometer();
        units.checkNotes();
        table.problems().throwIfAny();
        price = prices.orElseThrow();
        load = loads.orElseThrow();
        List<String> ignored = table.headings().stream()
                .filter(heading -> !used.contains(heading) && !time.uses(heading) && !units.uses(heading))
                .map(Heading::text)
                .toList();
        if (!ignored.isEmpty()) {
            notices.accept("these columns are not used: " + Words.listed(ignored)
                    + ". Only time, price, electricity_kw, control_kw and temperature_c are");
        }
    }

    public static boolean isKnown(Heading heading) {
        return Claim.of(heading)
                .filter(claim -> claim.match().fit().compareTo(Quantity.Fit.USUAL) <= 0)
                .isPresent();
    }

    List<Heading> headings() {
        return used;
    }

    /** Of several columns for one quantity, only one with a surer name than the others can win. */
    private Optional<Measure> choose(String name, Quantity quantity, boolean ofControl) {
        List<Claim> ranked = table.headings().stream()
                .flatMap(heading -> Claim.of(heading).stream())
                .filter(claim -> claim.match().quantity() == quantity && claim.isControl() == ofControl)
                .sorted(Comparator.comparingInt(claim -> rank(claim, name)))
                .toList();
        if (ranked.isEmpty()) {
            if (!ofControl) {
                table.refuseMissing("the column " + name + " is missing. Rename the one that holds it");
            }
            return Optional.empty();
        }
        Claim chosen = ranked.get(0);
        if (ranked.size() > 1 && rank(ranked.get(1), name) == rank(chosen, name)) {
            table.refuse(ranked.get(1).heading(), Columns.sameAs(chosen.heading()));
        }
        if (!isKnown(chosen.heading())) {
            notices.accept("the column " + Words.shown(chosen.heading().text()) + " is read as " + name);
        }
        used.add(chosen.heading());
        return units.of(new Units.Column(
                chosen.heading(), chosen.bare(), quantity, chosen.match().suffix()));
    }

    /** The name in a clean history comes first, so that its price wins over a grid_price beside it. */
    private static int rank(Claim claim, String name) {
        return claim.heading().name().equals(Heading.squashed(name))
                ? -1
                : List.of(Quantity.Fit.values()).indexOf(claim.match().fit());
    }

    private Optional<Thermometer> thermometer() {
        List<Thermometer> found = new ArrayList<>();
        for (Heading heading : table.headings()) {
            Matcher name = TEMPERATURE.matcher(heading.name());
            if (name.matches()) {
                Matcher note = DEGREES.matcher(Heading.squashed(heading.note()));
                Set<Character> scales = Stream.of(name.group(1), note.matches() ? note.group(1) : "?")
                        .filter(Objects::nonNull)
                        .map(scale -> scale.charAt(0))
                        .collect(Collectors.toSet());
                if (scales.contains('?') || scales.size() > 1) {
                    table.refuse(heading, "its unit is not clear. Give temperature_c or temperature_f");
                } else if (!found.isEmpty()) {
                    table.refuse(heading, Columns.sameAs(found.get(0).heading()));
                } else if (scales.isEmpty()) {
                    notices.accept("the column " + Words.shown(heading.text()) + " is read as temperature_c");
                }
                found.add(new Thermometer(heading, scales.contains('f')));
                used.add(heading);
            }
        }
        return found.stream().findFirst();
    }
}
