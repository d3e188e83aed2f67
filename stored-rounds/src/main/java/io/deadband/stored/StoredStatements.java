package io.deadband.stored;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Charges;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Kept;
import io.deadband.delivery.Statement;
import io.deadband.delivery.Uncleared;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.StatementStatus;
import io.deadband.events.StatementStatusBuilder;
import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.stored.internal.Columns;
import io.deadband.stored.internal.OpenDays;
import io.deadband.stored.internal.StoredBilling;
import io.deadband.stored.internal.StoredOutturns;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Reads a day's awards, readings and statements on one connection. */
public final class StoredStatements {
    /**
     * What the readings so far make of the clearing in force.
     *
     * @deprecated Only {@link #draft} gives it.
     */
    @Deprecated
    public record Draft(UUID clearing, String currency, Statement statement) {
        public String digest() {
            return Json.digest(List.of(clearing, statement.deliveries()));
        }
    }

    /** A version that has been issued. */
    public record Issued(int version, String currency, String digest, SortedMap<String, Charges> charges) {}

    private final Handle handle;
    private final OpenDays days;

    /** For one question, since it reads each day afresh. */
    public StoredStatements(Handle handle) {
        this(handle, new OpenDays());
    }

    /** For a service, which keeps the days' books from one question to the next. */
    public StoredStatements(Handle handle, OpenDays days) {
        this.handle = handle;
        this.days = days;
    }

    public boolean hasReadings(String site, LocalDate day) {
        return handle.select("select exists (select from market.meter_reading where site = ? and day = ?)", site, day)
                .mapTo(boolean.class)
                .one();
    }

    /** Whether an entry about a day is stored, or has been given up on. */
    public boolean has(UUID entry) {
        return handle.createQuery("""
                select exists (select from market.meter_reading where lot = :id) or exists (select from market.statement_version where id = :id)
                    or exists (select from market.ruling where id = :id)
                            or exists (select from market.site_reading where lot = :id)
                            or exists (select from market.site_log where id = :id) or exists (select from market.closed_month where id = :id)
                            or exists (select from market.replan where id = :id) or exists (select from market.unstored where clearing_id = :id)""").bind("id", entry).mapTo(boolean.class).one();
    }

    /**
     * None while the day has no settled clearing.
     *
     * @deprecated It leaves out the lines of those whom a new clearing dropped. Use {@link #due} or {@link #status}.
     */
    @Deprecated
    public Optional<Draft> draft(String site, LocalDate day) {
        return days.standing(handle, site, day, () -> billed(site, day))
                .map(now -> new Draft(now.clearing(), now.currency(), now.statement()));
    }

    /** The version that the readings make, if it is not yet issued. */
    public Optional<OpenDays.Standing> due(String site, LocalDate day) {
        return days.whole(handle, site, day, () -> billed(site, day)).filter(now -> isDue(site, day, now));
    }

    /**
     * The next version to issue. A clearing learns from the readings before its request, so where later ones have come while it
     * waits, the version that the earlier ones make goes first.
     */
    public Optional<OpenDays.Standing> next(String site, LocalDate day) {
        Optional<OpenDays.Standing> now = due(site, day);
        List<Integer> awaited = handle.createQuery("""
            select distinct known from market.waiting w join market.site_terms t using (clearing_id),
                lateral cast(t.readings_known ->> to_char(:day, 'YYYY-MM-DD') as integer) as known
            where w.site = :site and known < market.last_sequence(:site, :day)
              and known > (select coalesce(max(v.sequence), 0) from market.statement_version v where v.site = :site and v.day = :day)
            order by known""")
                .bind("site", site)
                .bind("day", day)
                .mapTo(int.class)
                .list();
        return awaited.stream()
                .flatMap(sequence -> OpenDays.standingAt(handle, site, day, sequence, () -> billed(site, day)).stream())
                .filter(then -> isDue(site, day, then))
                .findFirst()
                .or(() -> now);
    }

    /** What the day would come to after some more rulings. */
    public Optional<OpenDays.Standing> standingAfter(String site, LocalDate day, List<Entry.Ruled> rulings) {
        return rulings.isEmpty()
                ? days.standing(handle, site, day, () -> billed(site, day))
                : OpenDays.standingAfter(handle, site, day, rulings, () -> billed(site, day));
    }

    /** Whether the readings make a version that is not the latest issued. */
    public boolean isDue(String site, LocalDate day, OpenDays.Standing now) {
        return now.digest() != null
                && !handle.select(
                                "select digest from market.statement_version where site = ? and day = ? order by version desc limit 1",
                                site,
                                day)
                        .mapTo(String.class)
                        .findOne()
                        .equals(Optional.of(now.digest()));
    }

    private Set<String> billed(String site, LocalDate day) {
        return handle.select("select aggregator from market.statement where site = ? and day = ?", site, day)
                .mapTo(String.class)
                .set();
    }

    /** The last two versions, the latest first. */
    public List<Issued> lastIssued(String site, LocalDate day) {
        List<Issued> versions = handle.select(
                        "select * from market.statement_version where site = ? and day = ? order by version desc limit 2",
                        site,
                        day)
                .map((row, context) -> new Issued(
                        row.getInt("version"), row.getString("currency"), row.getString("digest"), new TreeMap<>()))
                .list();
        versions.forEach(issued -> handle.select(
                        "select * from market.statement_line where site = ? and day = ? and version = ?",
                        site,
                        day,
                        issued.version)
                .map((row, context) -> Map.entry(
                        row.getString("aggregator"),
                        new Charges(
                                row.getBigDecimal("energy"),
                                row.getBigDecimal("incentive"),
                                row.getBigDecimal("deviation"),
                                row.getBigDecimal("amount"),
                                row.getBigDecimal("reference_amount"))))
                .forEach(line -> issued.charges.put(line.getKey(), line.getValue())));
        return versions;
    }

    /** Where a statement stands. If a lot of readings or a ruling is named, it is current only once that is counted. */
    public StatementStatus status(String site, LocalDate day, @Nullable UUID lot) {
        boolean counted = lot == null || has(lot);
        boolean awaitsRuling =
                !new StoredBilling(handle).unclearedDays(site, day, day).isEmpty();
        Optional<OpenDays.Standing> now = days.standing(handle, site, day, () -> billed(site, day));
        List<Issued> issued = lastIssued(site, day);
        Optional<Issued> latest = issued.stream().findFirst();
        boolean isDue = now.map(OpenDays.Standing::digest)
                .filter(digest -> !latest.map(Issued::digest).equals(Optional.of(digest)))
                .isPresent();
        Statement statement = now.map(OpenDays.Standing::statement)
                .orElse(new Statement(
                        List.of(), List.of("the day has no settled clearing"), List.of(), List.of(), List.of()));
        List<String> notices = new ArrayList<>(statement.notices());
        if (now.isEmpty() && latest.isEmpty()) {
            notices.add(
                    "its readings are checked and billed once it is cleared. If it never is, closing its month bills it at the reference tariff");
        }
        now.filter(standing -> !standing.cleared()).ifPresent(standing -> notices.add(Uncleared.NOTICE));
        if (latest.filter(version -> !statement.missing().isEmpty() && isSuperseded(site, day, version))
                .isPresent()) {
            notices.add(
                    "the day has been cleared anew since this version, which stands only until the new one has its readings");
        }
        latest.flatMap(version -> adjustmentMonth(site, day, version))
                .ifPresent(month ->
                        notices.add("its month is closed, so what this version changes is an adjustment in " + month));
        return StatementStatusBuilder.builder()
                .site(site)
                .day(day)
                .version(latest.map(Issued::version).orElse(null))
                .currency(latest.map(Issued::currency).orElse(null))
                .aggregators(latest.map(Issued::charges).orElseGet(TreeMap::new))
                .change(change(issued))
                .missing(statement.missing())
                .current(counted && !isDue && !awaitsRuling)
                .held(statement.held())
                .estimated(statement.estimated())
                .estimatedKwh(
                        latest.map(version -> estimatedKwh(site, day, version)).orElseGet(TreeMap::new))
                .notices(notices)
                .outturn(latest.flatMap(version -> new StoredOutturns(handle).of(site, day, version.version()))
                        .orElse(null))
                .build();
    }

    private static SortedMap<String, Charges> change(List<Issued> latestFirst) {
        SortedMap<String, Charges> change = new TreeMap<>();
        latestFirst.stream()
                .skip(1)
                .forEach(before -> latestFirst.get(0).charges.forEach((id, charges) -> {
                    Charges old = before.charges.get(id);
                    if (old == null || charges.differsFrom(old)) {
                        change.put(id, old == null ? charges : charges.minus(old));
                    }
                }));
        return change;
    }

    private boolean isSuperseded(String site, LocalDate day, Issued issued) {
        return handle.select(
                        "select exists (select from market.statement_version where site = ? and day = ? and version = ? and clearing_id <> market.in_force(site, day))",
                        site,
                        day,
                        issued.version)
                .mapTo(boolean.class)
                .one();
    }

    private Optional<YearMonth> adjustmentMonth(String site, LocalDate day, Issued issued) {
        return handle.select(
                        "select adjustment_month from market.statement_version where site = ? and day = ? and version = ?",
                        site,
                        day,
                        issued.version)
                .mapTo(LocalDate.class)
                .findOne()
                .map(YearMonth::from);
    }

    /** How much of each aggregator's load is an estimate in a version, for those where any time is. */
    public SortedMap<String, Double> estimatedKwh(String site, LocalDate day, Issued issued) {
        SortedMap<String, Double> kwh = new TreeMap<>();
        handle.select(
                        "select aggregator, estimated_kwh from market.statement_line where site = ? and day = ? and version = ? and estimated_kwh is not null",
                        site,
                        day,
                        issued.version)
                .map((row, context) -> Map.entry(row.getString(1), row.getDouble(2)))
                .forEach(line -> kwh.put(line.getKey(), line.getValue()));
        return kwh;
    }

    /** A passive aggregator's stated days before this one, oldest first. */
    public List<MeteredDay> metered(String site, String aggregator, LocalDate day) {
        return metered(site, aggregator, day, null);
    }

    /** The same as they were stated before the request of a clearing, or by now for null. */
    public List<MeteredDay> metered(String site, String aggregator, LocalDate day, @Nullable UUID clearing) {
        Map<StoredRound.Id, ByCarrier<Series>> meteredKw = new LinkedHashMap<>();
        handle.select("""
            select e.clearing_id, e.round,
                   array(select k.metered_kw from market.statement_load k
                         where (k.site, k.day, k.version, k.aggregator) = (s.site, s.day, s.version, s.aggregator)
                         order by array_position(array['electricity', 'heat', 'cooling'], k.carrier::text)) as metered_kw
            from market.statement_history s join market.settlement e using (clearing_id)
                where s.site = ? and s.aggregator = ? and s.day >= ? and s.day < ? and not s.estimated
                  and s.version = market.version_known(cast(? as uuid), s.site, s.day)
                order by s.day""", site, aggregator, day.minusDays(MeterLearner.DAYS), day, Objects.toString(clearing, null))
                .map((row, context) -> Map.entry(StoredRounds.idOf(row), new Columns(row).byCarrier("metered_kw")))
                .forEach(row -> meteredKw.put(row.getKey(), row.getValue()));
        var rounds = new StoredRounds(handle);
        return rounds.positions(rounds.rounds(List.copyOf(meteredKw.keySet())), aggregator).stream()
                .map(position ->
                        new MeteredDay(position.answer().offer(), requireNonNull(meteredKw.get(position.round()))))
                .filter(each -> each.offer().passive())
                .sorted(Comparator.comparing(each -> each.offer().slots().date()))
                .toList();
    }

    /** Who has kept promises, by the latest statements of the days before this one. */
    public DeliveryRecords records(String site, LocalDate day) {
        return records(site, day, null);
    }

    /** The same as they were stated before the request of a clearing, or by now for null. */
    public DeliveryRecords records(String site, LocalDate day, @Nullable UUID clearing) {
        Map<String, NavigableMap<LocalDate, Kept>> kept = new HashMap<>();
        handle.select("""
                select l.* from (select day, market.version_known(cast(? as uuid), site, day) as version from market.statement_version
                                 where site = ? and day >= ? and day < ? group by site, day) v
                join market.statement_line l on l.site = ? and l.day = v.day and l.version = v.version where l.kept_ratio is not null""", Objects.toString(clearing, null), site, day.minusDays(DeliveryRecords.DAYS), day, site)
                .reduceResultSet(kept, (all, row, context) -> {
                    all.computeIfAbsent(row.getString("aggregator"), id -> new TreeMap<>())
                            .put(
                                    row.getObject("day", LocalDate.class),
                                    new Kept(row.getDouble("kept_ratio"), row.getDouble("kept_variance")));
                    return all;
                });
        return DeliveryRecords.on(day, kept);
    }
}
