package io.deadband.history.tables;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.internal.Few;
import io.deadband.operation.internal.PlantEvent;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Writes a site's log and timeline, inside a transaction of the {@link DeliveryLedger}. */
final class LogRows {
    private final Handle handle;

    LogRows(Handle handle) {
        this.handle = handle;
    }

    void write(Entry.Noted note) {
        log(note, note.at(), note.actor() == null ? "schedule" : "action", note.actor(), note.text());
    }

    void write(Entry.Reported report) {
        String kinds = report.events().stream()
                .map(event -> event.kind() + (event.unit() == null ? "" : " " + event.unit()))
                .collect(Collectors.joining(", "));
        log(report, report.at(), "plant", null, kinds).ifPresent(sequence -> {
            for (int place = 0; place < report.events().size(); place++) {
                PlantEvent event = report.events().get(place);
                handle.createUpdate(
                                "insert into market.plant_event values (:site, :sequence, :place, :kind, :from, :unit, :kw, :until, cast(:state as jsonb))")
                        .bind("site", report.site())
                        .bind("sequence", sequence)
                        .bind("place", place)
                        .bind("kind", event.kind().toString())
                        .bind("from", event.from())
                        .bind("unit", event.unit())
                        .bind("kw", event.maxKw())
                        .bindByType("until", event.until(), Instant.class)
                        .bind(
                                "state",
                                Optional.ofNullable(event.state())
                                        .map(DeliveryLedger::json)
                                        .orElse(null))
                        .execute();
            }
        });
    }

    void write(Entry.Supplied sent) {
        DayColumns columns = sent.columns();
        List<String> headings =
                columns.values().keySet().stream().map(Column::toString).toList();
        if (log(sent, sent.at(), "columns", null, Few.names(headings, 10)).isEmpty()) {
            return;
        }
        if (sent.replaces()) {
            handle.execute(
                    "delete from market.sent_column where site = ? and day = ? and heading <> 'grid_price'",
                    sent.site(),
                    sent.day());
        }
        PreparedBatch rows = handle.prepareBatch("""
                insert into market.sent_column as old values (?, ?, ?, ?, ?, ?, ?)
                on conflict (site, day, heading) do update
                set slot_minutes = excluded.slot_minutes, series = excluded.series, fetched = excluded.fetched, sent_at = excluded.sent_at
                where old.fetched or not excluded.fetched""");
        columns.values()
                .forEach((column, values) -> rows.add(
                        sent.site(),
                        sent.day(),
                        Text.storable(column.toString()),
                        columns.slots().minutes(),
                        Columns.of(values),
                        sent.fetched(),
                        sent.at()));
        rows.execute();
    }

    /** Keeps how far each meter has been read. A reading that is doubted, as one from the future is, does not count. */
    void noteMeters(Entry.Metered lot) {
        Map<Column, Readings> latest = new TreeMap<>();
        lot.readings().stream()
                .filter(each -> each.origin().doubt() == null && !each.export())
                .forEach(each -> latest.merge(
                        Column.of(each.aggregator(), each.carrier()),
                        each,
                        BinaryOperator.maxBy(
                                Comparator.comparing(own -> own.run().end()))));
        PreparedBatch rows = handle.prepareBatch("""
                insert into market.meter as old values (?, ?, ?, ?, ?, null)
                on conflict (site, aggregator, carrier) do update
                set read_until = excluded.read_until, minutes = excluded.minutes, advance = excluded.read_until - old.read_until
                where old.read_until < excluded.read_until""");
        latest.values()
                .forEach(each -> rows.add(
                        lot.site(),
                        each.aggregator(),
                        each.carrier().toString(),
                        each.run().end(),
                        each.run().minutes()));
        rows.execute();
    }

    /** Returns the entry's place in the site's log, unless it was there already. */
    private Optional<Long> log(Entry.OfDay entry, Instant at, String kind, @Nullable String actor, String note) {
        return handle.createQuery("""
                        insert into market.site_log
                        select :id, :site, coalesce(max(sequence), 0) + 1, :day, :at, :kind, :actor, :note from market.site_log where site = :site
                        on conflict (id) do nothing returning sequence""")
                .bind("id", entry.id())
                .bind("site", entry.site())
                .bind("day", entry.day())
                .bind("at", at)
                .bind("kind", kind)
                .bind("actor", Optional.ofNullable(actor).map(Text::storable).orElse(null))
                .bind("note", Text.storable(note))
                .mapTo(long.class)
                .findOne();
    }
}
