package io.deadband.history.tables;

import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Kept;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Uncleared;
import io.deadband.events.Entry;
import io.deadband.events.Ruling;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.learning.MeterLearner;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.stored.StoredStatements;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Writes the rows of readings, rulings, statements and months, inside a transaction of the {@link DeliveryLedger}. */
final class BillingRows {

    private final Handle handle;

    BillingRows(Handle handle) {
        this.handle = handle;
    }

    /** What the site charges as of a request. It also bills the days that are never sent. */
    void write(Entry.Requested request) {
        Uncleared terms = Uncleared.of(request.inputs().site());
        handle.createUpdate("""
                        insert into market.site_terms
                        select :id, :site, :day, coalesce(max(sequence), 0) + 1, :aggregators, cast(:terms as json), :scheme,
                    (select coalesce(jsonb_object_agg(to_char(d.day, 'YYYY-MM-DD'), d.sequence) filter (where d.sequence > 0), '{}')
                     from (select :day - back as day, market.last_sequence(:site, :day - back) as sequence from generate_series(1, :days) as back) d),
                    (select coalesce(max(l.sequence), 0) from market.site_log l where l.site = :site),
                    (select coalesce(max(r.sequence), 0) from market.replan r where r.site = :site),
                    :scheduled, :because
                from market.site_terms where site = :site and day = :day
                        on conflict do nothing""")
                .bind("id", request.clearing())
                .bind("days", Math.max(MeterLearner.DAYS, DeliveryRecords.DAYS))
                .bind("scheduled", request.conditions().scheduled())
                .bind(
                        "because",
                        Optional.ofNullable(request.conditions().referenceBecause())
                                .map(Text::storable)
                                .orElse(null))
                .bind("scheme", request.inputs().site().billing().scheme().toString())
                .bind("site", request.inputs().site().id())
                .bind("day", request.inputs().forecast().day())
                .bindArray("aggregators", String.class, terms.aggregators())
                .bind("terms", DeliveryLedger.json(terms.withAggregators(List.of())))
                .execute();
        new TenantRows(handle).write(request);
    }

    void write(Entry.Metered lot) {
        if (new StoredStatements(handle).has(lot.id())) {
            return;
        }
        int sequence = nextSequence(lot);
        Map<Boolean, List<Readings>> ofTheSite =
                lot.readings().stream().collect(Collectors.partitioningBy(each -> SiteMeters.isOne(each.aggregator())));
        ofTheSite.forEach((own, readings) -> {
            if (!readings.isEmpty()) {
                write(lot, sequence, own ? "site_reading" : "meter_reading", readings);
            }
        });
        handle.execute(
                "insert into market.metered_day values (?, ?, ?) on conflict (site, day) do update set readings = metered_day.readings + excluded.readings",
                lot.site(),
                lot.day(),
                Readings.count(lot.readings()));
        new LogRows(handle).noteMeters(lot);
    }

    /** One statement for the whole lot, which may have thousands of runs. */
    private void write(Entry.Metered lot, int sequence, String table, List<Readings> all) {
        handle.createUpdate("""
                        insert into market.%s
                        select :lot, place - 1, :site, :day, :sequence, aggregator, carrier, to_timestamp(start), minutes, kind, cast(reading as double precision[]),
                               timing, export, nullif(doubt, ''), accepted, at_start
                        from unnest(:aggregators, :carriers, :starts, :minutes, :kinds, :readings, :timings, :exports, :doubts, :accepted, :atStart)
                            with ordinality as r (aggregator, carrier, start, minutes, kind, reading, timing, export, doubt, accepted, at_start, place)""".formatted(table))
                .bind("lot", lot.id())
                .bind("site", lot.site())
                .bind("day", lot.day())
                .bind("sequence", sequence)
                .bindArray("aggregators", String.class, column(all, Readings::aggregator))
                .bindArray(
                        "carriers",
                        String.class,
                        column(all, each -> each.carrier().toString()))
                .bindArray(
                        "starts",
                        Long.class,
                        column(all, each -> each.run().start().getEpochSecond()))
                .bindArray(
                        "minutes", Integer.class, column(all, each -> each.run().minutes()))
                .bindArray(
                        "kinds",
                        String.class,
                        column(all, each -> each.run().kind().toString()))
                .bindArray(
                        "readings",
                        String.class,
                        column(all, each -> literal(each.run().values())))
                .bindArray(
                        "timings",
                        String.class,
                        column(all, each -> each.run().timing().toString()))
                .bindArray("exports", Boolean.class, column(all, Readings::export))
                .bindArray(
                        "doubts",
                        String.class,
                        column(
                                all,
                                each -> Text.storable(
                                        requireNonNullElse(each.origin().doubt(), ""))))
                .bindArray(
                        "accepted",
                        Boolean.class,
                        column(all, each -> each.origin().accepted()))
                .bindArray(
                        "atStart",
                        Boolean.class,
                        column(all, each -> each.origin().atStart()))
                .execute();
    }

    private static <T> List<T> column(List<Readings> all, Function<Readings, T> value) {
        return all.stream().map(value).toList();
    }

    private static String literal(Series values) {
        return values.zeroIfTiny().stream().mapToObj(Double::toString).collect(Collectors.joining(",", "{", "}"));
    }

    void write(Entry.Ruled ruled) {
        Ruling ruling = ruled.ruling();
        handle.createUpdate(
                        "insert into market.ruling values (:id, :site, :day, :sequence, :at, :kind, :aggregator, cast(:terms as json), cast(:like as uuid)) on conflict do nothing")
                .bind("id", ruled.id())
                .bind("site", ruled.site())
                .bind("day", ruled.day())
                .bind("sequence", nextSequence(ruled))
                .bind("at", ruled.at())
                .bind("kind", ruling.kind().toString())
                .bind("aggregator", ruling.aggregator())
                .bind(
                        "terms",
                        Optional.ofNullable(ruling.terms())
                                .map(DeliveryLedger::json)
                                .orElse(null))
                .bind("like", Objects.toString(ruling.like(), null))
                .execute();
        new TenantRows(handle)
                .add(ruled.site(), Stream.ofNullable(ruling.aggregator()).toList());
    }

    private int nextSequence(Entry.OfDay entry) {
        return handle.createQuery("""
                        select 1 + greatest(market.last_sequence(:site, :day), (select max(sequence) from market.site_reading where site = :site and day = :day))""")
                .bind("site", entry.site())
                .bind("day", entry.day())
                .mapTo(int.class)
                .one();
    }

    void write(Entry.MonthClosed closed) {
        handle.execute(
                "insert into market.closed_month values (?, ?, ?, ?) on conflict do nothing",
                closed.id(),
                closed.site(),
                closed.day(),
                closed.at());
    }

    /** The journal's order decides whether a version comes before its month is closed. */
    void write(Entry.Stated part) {
        PreparedBatch lines = handle.prepareBatch(
                "insert into market.statement_line values (?, ?, ?, ?, ?, ?, ?, ?, ?::float8, ?::float8, ?, ?::float8, ?::numeric) on conflict do nothing");
        PreparedBatch loads = handle.prepareBatch(
                "insert into market.statement_load values (?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, '{}'::float8[]), ?) on conflict do nothing");
        for (Delivery each : part.deliveries()) {
            Charges charges = each.charges();
            Optional<Kept> kept = Optional.ofNullable(each.kept());
            lines.bind(0, part.site())
                    .bindByType(1, part.day(), LocalDate.class)
                    .bind(2, part.statementVersion())
                    .bind(3, each.aggregator())
                    .bind(4, charges.energy())
                    .bind(5, charges.incentive())
                    .bind(6, charges.deviation())
                    .bind(7, charges.amount())
                    .bind(8, kept.map(Kept::ratio).orElse(null))
                    .bind(9, kept.map(Kept::variance).orElse(null))
                    .bind(10, each.exportedKwh())
                    .bind(11, each.estimatedKwh())
                    .bind(12, charges.referenceAmount())
                    .add();
            Carrier.ALL.forEach(carrier -> loads.add(
                    part.site(),
                    part.day(),
                    part.statementVersion(),
                    each.aggregator(),
                    carrier.toString(),
                    Columns.of(each.awardedKw().get(carrier)),
                    Columns.of(each.meteredKw().get(carrier)),
                    Columns.of(each.promisedKw().get(carrier)),
                    Columns.of(each.deliveredKw().get(carrier)),
                    carrier == Carrier.ELECTRICITY && each.exportedKw() != null
                            ? Columns.of(each.exportedKw())
                            : new double[0],
                    each.estimatedSlots().getOrDefault(carrier, List.of()).stream()
                            .mapToInt(Integer::intValue)
                            .toArray()));
        }
        lines.execute();
        loads.execute();
        new TenantRows(handle)
                .add(
                        part.site(),
                        part.deliveries().stream().map(Delivery::aggregator).toList());
        Outturn outturn = part.outturn();
        if (outturn != null) {
            handle.createUpdate(
                            "insert into market.outturn values (:site, :day, :version, :plantCost, :replans, cast(:saved as float8), cast(:savedMargin as float8)) on conflict do nothing")
                    .bind("site", part.site())
                    .bind("day", part.day())
                    .bind("version", part.statementVersion())
                    .bindMethods(outturn)
                    .execute();
        }
        if (part.last()) {
            handle.execute(
                    "insert into market.statement_version select ?, ?, ?, ?, ?, ?, ?, ?, market.adjustment_month(?, ?), ? where not exists (select from market.unstored where clearing_id = ?) on conflict do nothing",
                    part.site(),
                    part.day(),
                    part.statementVersion(),
                    part.id(),
                    part.clearing(),
                    part.at(),
                    part.currency(),
                    part.digest(),
                    part.site(),
                    part.day(),
                    part.sequence(),
                    part.id());
        }
    }
}
