package io.deadband.files.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Units;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Carrier;
import io.deadband.operation.Channel;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which columns of a table hold the values of which meters: a column for each meter, or rows that a label tells apart. */
final class MeterColumns {

    /** The values of one meter, among the rows of a label. */
    record Values(String aggregator, Carrier carrier, Measure column) {}

    private record Reading(Heading column, Heading load) {}

    private final Table table;
    private final Units units;
    private final List<Values> wide = new ArrayList<>();
    private final List<Heading> ofLongForm = new ArrayList<>();
    private final Map<Reading, Optional<Measure>> measures = new HashMap<>();
    private final List<Heading> unused;

    /** @param taken the columns of labels and of statuses */
    MeterColumns(
            Table table,
            TimeColumn time,
            Customers customers,
            boolean longForm,
            boolean withTheSite,
            Set<Heading> taken,
            Consumer<String> notices) {
        this.table = table;
        if (longForm) {
            units = new Units(table, table.rows(), customers.site().currency(), notices);
            refuseMixedUnits();
            findValues(heading -> !taken.contains(heading) && !time.uses(heading));
        } else {
            table.headings().stream()
                    .filter(heading -> heading.title().matches("(?i).+\\..*(export|import|feed.?in).*")
                            && Columns.owner(heading).isEmpty()
                            && !taken.contains(heading))
                    .findFirst()
                    .ifPresent(heading -> {
                        table.refuse(
                                heading,
                                "is not read, since a heading names no direction. Give one column of import less export, or a row for each with a column named direction");
                        table.problems().throwIfAny();
                    });
            table.headings().forEach(heading -> Columns.owner(heading).ifPresent(customers::named));
            Columns columns = Columns.ofAny(table, time, customers.site(), taken, notices);
            units = columns.units;
            columns.ofAggregators()
                    .forEach((id, own) -> own.forEach((carrier, column) -> wide.add(new Values(id, carrier, column))));

            for (Channel channel : withTheSite ? Channel.ALL : List.<Channel>of()) {
                Column own = Column.of(channel);
                columns.of(Quantity.valueOf(channel.name()))
                        .ifPresent(column -> wide.add(
                                new Values(SiteMeters.idOf(own), own.carrier().orElse(Carrier.ELECTRICITY), column)));
            }

            if (wide.isEmpty()) {
                table.refuseMissing(
                        "has no column of an aggregator's meter, such as " + suggestion(customers.example(), columns)
                                + ". If its rows are of several aggregators, give their ids in a column named aggregator");
            }
        }
        Set<Heading> values = Set.copyOf(headings());
        unused = table.headings().stream()
                .filter(heading -> !taken.contains(heading) && !time.uses(heading) && !values.contains(heading))
                .toList();
    }

    /** A heading to rename the likeliest column to. It keeps that column's unit, or the bill would be off by it. */
    private String suggestion(String id, Columns columns) {
        Optional<Carrier> carrier = Carrier.ALL.stream()
                .filter(each -> columns.of(Quantity.of(each)).isPresent())
                .findFirst();
        Optional<Measure> known = carrier.flatMap(each -> columns.of(Quantity.of(each)));
        Optional<Heading> likeliest = known.map(Measure::heading)
                .or(() -> table.headings().stream()
                        .filter(heading -> !unitOf(heading).isEmpty())
                        .findFirst());
        String unit = likeliest.map(MeterColumns::unitOf).orElse("");
        boolean register =
                known.filter(column -> column.basis() == Measure.Basis.REGISTER).isPresent()
                        || likeliest.filter(Quantity::namesRegister).isPresent();
        String name = id + "." + carrier.orElse(Carrier.ELECTRICITY);
        if (unit.isEmpty()) {
            return name + "_kw for power or " + name + "_kwh for energy";
        }
        return name + "_" + unit + (register ? " (cumulative)" : "");
    }

    /** The unit of power or energy in a heading's brackets or at the end of its name, or nothing. */
    private static String unitOf(Heading heading) {
        String[] words = heading.title().split("[ _]", -1);
        return Stream.of(heading.note(), words[words.length - 1])
                .map(Heading::squashed)
                .filter(Quantity::isPowerUnit)
                .findFirst()
                .orElse("");
    }

    private void refuseMixedUnits() {
        table.headings().stream()
                .filter(units::uses)
                .filter(heading -> table.rows().stream()
                                .map(row -> Heading.squashed(row.cell(heading.column())))
                                .distinct()
                                .filter(Quantity::isPowerUnit)
                                .count()
                        > 1)
                .findFirst()
                .ifPresent(heading -> {
                    table.refuse(
                            heading, "gives its rows different units, which is not read. Send a file for each unit");
                    table.problems().throwIfAny();
                });
    }

    /** Those that name a carrier, or else one that has a unit, or else the only one of numbers. */
    private void findValues(Predicate<Heading> free) {
        List<Heading> candidates = table.headings().stream().filter(free).toList();
        ofLongForm.addAll(Stream.<Predicate<Heading>>of(
                        heading -> Labels.carrierOf(heading).isPresent(),
                        heading -> !unitOf(heading).isEmpty(),
                        heading -> heading.name().matches("value|reading|amount|quantity|consumption|usage|wert"))
                .map(sort -> candidates.stream().filter(sort).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of()));
        if (ofLongForm.isEmpty()) {
            table.refuseMissing(
                    "has no column of readings, such as electricity_kwh for energy or electricity_kw for power");
        }
    }

    List<Heading> headings() {
        return Stream.concat(wide.stream().map(values -> values.column().heading()), ofLongForm.stream())
                .toList();
    }

    List<Heading> unused() {
        return unused;
    }

    Units units() {
        return units;
    }

    /** The meters that the rows of a label have values of. */
    List<Values> of(Labels.Label label) {
        String id = label.aggregator();
        if (id == null) {
            return wide;
        }
        Map<Carrier, Values> own = new EnumMap<>(Carrier.class);
        for (Heading column : ofLongForm) {
            Heading load = requireNonNullElse(label.load(), column);
            Carrier carrier = Labels.carrierOf(load).orElse(null);
            if (carrier == null) {
                table.refuse(
                        column,
                        "does not say what it measures. Add a column named carrier, or name it as in electricity_"
                                + (unitOf(column).isEmpty() ? "kwh" : unitOf(column)));
            } else if (own.containsKey(carrier)) {
                table.refuse(
                        column,
                        Columns.sameAs(requireNonNull(own.get(carrier)).column().heading()));
            } else if (Quantity.of(column).map(Quantity.of(carrier)::equals).orElse(true)) {
                measures.computeIfAbsent(new Reading(column, load), reading -> measure(reading, carrier))
                        .ifPresent(measure -> own.put(carrier, new Values(id, carrier, measure)));
            }
        }
        return List.copyOf(own.values());
    }

    private Optional<Measure> measure(Reading reading, Carrier carrier) {
        Heading described = unitOf(reading.load()).isEmpty() ? reading.column() : reading.load();
        String suffix = Quantity.match(described)
                .map(Quantity.Match::suffix)
                .orElse(described.notesPower() ? "" : unitOf(described));
        Optional<Measure> measure =
                units.of(new Units.Column(reading.column(), described, Quantity.of(carrier), suffix));
        if (measure.filter(column -> !column.stated()).isPresent()) {
            table.refuse(reading.column(), "has no unit. Add (kWh) for energy, or (kW) for power");
        }
        return measure;
    }
}
