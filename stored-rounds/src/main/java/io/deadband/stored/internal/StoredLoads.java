package io.deadband.stored.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Readings;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.LoadHistory;
import io.deadband.forecast.internal.SiteForecaster;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** The past of each of a site's loads, for a forecast that is made on some day. A day's statement stands for its readings. */
public final class StoredLoads implements Function<Column, LoadHistory> {
    /** So many aggregators' pasts are in memory at once. */
    private static final int AT_ONCE = 50;

    private final Handle handle;
    private final Site site;
    private final int slotMinutes;
    private final LocalDate today;
    private final Map<Column, LoadHistory> histories = new HashMap<>();
    private final Set<String> owners = new HashSet<>();

    public StoredLoads(Handle handle, Site site, int slotMinutes, LocalDate today) {
        this.handle = handle;
        this.site = site;
        this.slotMinutes = slotMinutes;
        this.today = today;
    }

    /** The readings of the site's own meters on one day, in the order in which they came. */
    public static List<Readings> ofTheSite(Handle handle, String site, LocalDate day) {
        return readings(handle, "site_reading", site, day, day, "true")
                .map((row, context) -> readings(row))
                .list();
    }

    @Override
    public LoadHistory apply(Column column) {
        if (!owners.contains(column.owner())) {
            histories.clear();
            owners.clear();
            LocalDate from = SiteForecaster.firstDay(column, today);
            if (column.isOfTheSite()) {
                readTheSite(from);
            } else {
                readAggregators(
                        from,
                        site.aggregators().stream()
                                .map(Aggregator::id)
                                .dropWhile(id -> !id.equals(column.owner()))
                                .limit(AT_ONCE)
                                .toList());
            }
        }
        return history(column);
    }

    private void readTheSite(LocalDate from) {
        owners.add("");
        byColumnAndDay(readings(handle, "site_reading", site.id(), from, today, "true"))
                .forEach((column, days) -> days.forEach(history(column)::read));
        handle.select("""
                        select c.day, c.slot_minutes, k.carrier, k.confirmed_kw,
                            market.of_carrier(k.carrier, c.electricity_kw, c.heat_kw, c.cooling_kw) as forecast_kw
                        from market.clearing c join market.settlement e on e.clearing_id = c.id
                        join market.round_carrier k on (k.clearing_id, k.round) = (c.id, e.round)
                        where c.site = ? and c.day between ? and ? and c.timezone = ? and c.id = market.in_force(c.site, c.day)""", site.id(), from, today, site.timezone().getId())
                .map((row, context) -> {
                    var columns = new Columns(row);
                    return new Loaded(
                            Column.of("", columns.carrier()),
                            slots(row),
                            columns.series("confirmed_kw").minus(columns.series("forecast_kw")));
                })
                .forEach(change -> history(change.column()).respond(change.slots(), change.kw()));
    }

    private record Loaded(Column column, Slots slots, Series kw) {}

    private void readAggregators(LocalDate from, List<String> ids) {
        owners.addAll(ids);
        Map<Column, SortedMap<LocalDate, Consumer<LoadHistory>>> days = new HashMap<>();
        handle.createQuery("""
                        select s.day, s.aggregator, k.carrier, k.metered_kw, c.slot_minutes
                        from market.statement s join market.statement_load k using (site, day, version, aggregator), market.slots_of(s.clearing_id) c
                        where s.site = :site and s.day between :from and :to and s.aggregator = any (:ids) and not s.estimated and c.timezone = :zone
                          and market.total(k.metered_kw) > 0""")
                .bind("site", site.id())
                .bind("from", from)
                .bind("to", today)
                .bind("zone", site.timezone().getId())
                .bindArray("ids", String.class, ids)
                .map((row, context) -> new Loaded(
                        Column.of(row.getString("aggregator"), new Columns(row).carrier()),
                        slots(row),
                        new Columns(row).series("metered_kw")))
                .forEach(day -> days.computeIfAbsent(day.column(), column -> new TreeMap<>())
                        .put(day.slots().date(), history -> history.know(day.slots(), day.kw())));
        byColumnAndDay(readings(handle, "meter_reading", site.id(), from, today, """
                        r.aggregator = any (:ids) and not exists (
                            select from market.statement s join market.statement_load k using (site, day, version, aggregator)
                            where (s.site, s.day, s.aggregator, k.carrier) = (r.site, r.day, r.aggregator, r.carrier)
                              and not s.estimated and market.total(k.metered_kw) > 0)""")
                        .bindArray("ids", String.class, ids))
                .forEach((column, own) ->
                        own.forEach((day, read) -> days.computeIfAbsent(column, key -> new TreeMap<>())
                                .put(day, history -> history.read(day, read))));
        days.forEach((column, own) -> own.values().forEach(day -> day.accept(history(column))));
        readResponses(from, ids);
    }

    private void readResponses(LocalDate from, List<String> ids) {
        Map<StoredRound.Id, DeliveryRecords> records = new HashMap<>();
        handle.select("""
                        select e.clearing_id, e.round, c.delivery_records from market.clearing c join market.settlement e on e.clearing_id = c.id
                        where c.site = ? and c.day between ? and ? and c.id = market.in_force(c.site, c.day)""", site.id(), from, today)
                .map((row, context) -> Map.entry(
                        StoredRounds.idOf(row), new Columns(row).json("delivery_records", DeliveryRecords.class)))
                .forEach(round -> records.put(round.getKey(), round.getValue()));
        var stored = new StoredRounds(handle);
        List<StoredRound> rounds = stored.rounds(List.copyOf(records.keySet()));
        for (String id : ids) {
            stored.positions(rounds, id)
                    .forEach(position -> Carrier.ALL.forEach(carrier -> history(Column.of(id, carrier))
                            .respond(position.answer(), requireNonNull(records.get(position.round())))));
        }
    }

    private static Query readings(
            Handle handle, String table, String site, LocalDate from, LocalDate to, String condition) {
        return handle.createQuery("""
                        select r.*, r.accepted or exists (
                            select from market.ruling a where (a.site, a.day, a.kind) = (r.site, r.day, 'accept')
                              and a.sequence > r.sequence and coalesce(a.aggregator, r.aggregator) = r.aggregator) as is_true
                        from market.%s r where r.site = :site and r.day between :from and :to and not r.export and %s
                        order by r.day, r.sequence, r.place""".formatted(table, condition))
                .bind("site", site)
                .bind("from", from)
                .bind("to", to);
    }

    private static Readings readings(ResultSet row) throws SQLException {
        return new Columns(row).readings(row.getBoolean("is_true"));
    }

    private static Map<Column, SortedMap<LocalDate, List<Readings>>> byColumnAndDay(Query query) {
        Map<Column, SortedMap<LocalDate, List<Readings>>> all = new HashMap<>();
        query.map((row, context) -> Map.entry(new Columns(row).day(), readings(row)))
                .forEach(read -> all.computeIfAbsent(
                                SiteMeters.columnOf(
                                        read.getValue().aggregator(),
                                        read.getValue().carrier()),
                                column -> new TreeMap<>())
                        .computeIfAbsent(read.getKey(), day -> new ArrayList<>())
                        .add(read.getValue()));
        return all;
    }

    private Slots slots(ResultSet row) throws SQLException {
        return Slots.of(new Columns(row).day(), site.timezone(), row.getInt("slot_minutes"));
    }

    private LoadHistory history(Column column) {
        return histories.computeIfAbsent(column, key -> new LoadHistory(site, column, slotMinutes));
    }
}
