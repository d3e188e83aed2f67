package io.deadband.stored;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Charges;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Kept;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.events.Json;
import io.deadband.events.StatementStatus;
import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.response.Answer;
import io.deadband.site.Deviation;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Reads a day's awards, readings and statements on one connection. */
public final class StoredStatements {
    /** What the readings so far make of the clearing in force. */
    public record Draft(UUID clearing, String currency, Statement statement) {
        public String digest() {
            return Json.digest(List.of(clearing, statement.deliveries()));
        }
    }

    /** A version that has been issued. */
    public record Issued(int version, String currency, String digest, SortedMap<String, Charges> charges) {}

    private record Terms(StoredRound.Id round, String currency, Deviation deviation) {}

    private final Handle handle;

    public StoredStatements(Handle handle) {
        this.handle = handle;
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
                    or exists (select from market.replan where id = :id) or exists (select from market.unstored where clearing_id = :id)""").bind("id", entry).mapTo(boolean.class).one();
    }

    /** None while the day has no settled clearing. */
    public Optional<Draft> draft(String site, LocalDate day) {
        return handle.select("""
                select e.clearing_id, e.round, c.currency, c.deviation_price, c.deviation_tolerance_percent
                from market.clearing c join market.settlement e on e.clearing_id = c.id where c.id = market.in_force(?, ?)""", site, day)
                .map((row, context) -> new Terms(
                        StoredRounds.idOf(row),
                        row.getString("currency"),
                        new Deviation(row.getDouble("deviation_price"), row.getDouble("deviation_tolerance_percent"))))
                .findOne()
                .map(terms -> {
                    var rounds = new StoredRounds(handle);
                    List<Answer> awards = rounds.positions(rounds.rounds(List.of(terms.round))).stream()
                            .map(StoredPosition::answer)
                            .toList();
                    return new Draft(
                            terms.round.clearing(),
                            terms.currency,
                            Statement.of(awards, readings(site, day), terms.deviation, terms.currency));
                });
    }

    private List<Readings> readings(String site, LocalDate day) {
        return handle.select(
                        "select * from market.meter_reading where site = ? and day = ? order by sequence, place",
                        site,
                        day)
                .map((row, context) -> new Readings(
                        row.getString("aggregator"),
                        Carrier.valueOf(row.getString("carrier").toUpperCase(Locale.ROOT)),
                        new MeterRun(
                                row.getObject("start_at", OffsetDateTime.class).toInstant(),
                                row.getInt("minutes"),
                                MeterRun.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                                new Columns(row).series("reading"))))
                .list();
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
                                row.getBigDecimal("amount"))))
                .forEach(line -> issued.charges.put(line.getKey(), line.getValue())));
        return versions;
    }

    /** Where a statement stands. If a lot of readings is named, it is current only once that is counted. */
    public StatementStatus status(String site, LocalDate day, @Nullable UUID lot) {
        boolean counted = lot == null || has(lot);
        Optional<Draft> draft = draft(site, day);
        List<Issued> issued = lastIssued(site, day);
        List<String> missing =
                draft.map(each -> each.statement.missing()).orElse(List.of("the day has no settled clearing"));
        boolean isDue = missing.isEmpty()
                && hasReadings(site, day)
                && (issued.isEmpty()
                        || !issued.get(0).digest.equals(draft.orElseThrow().digest()));
        if (issued.isEmpty()) {
            return new StatementStatus(
                    site, day, null, null, new TreeMap<>(), new TreeMap<>(), missing, counted && !isDue);
        }
        Issued latest = issued.get(0);
        SortedMap<String, Charges> change = new TreeMap<>();
        issued.stream()
                .skip(1)
                .forEach(before -> latest.charges.forEach((id, charges) -> Optional.ofNullable(before.charges.get(id))
                        .filter(old -> !old.equals(charges))
                        .ifPresent(old -> change.put(id, charges.minus(old)))));
        return new StatementStatus(
                site, day, latest.version, latest.currency, latest.charges, change, missing, counted && !isDue);
    }

    /** A passive aggregator's stated days before this one, oldest first. */
    public List<MeteredDay> metered(String site, String aggregator, LocalDate day) {
        Map<StoredRound.Id, ByCarrier<Series>> meteredKw = new LinkedHashMap<>();
        handle.select("""
            select e.clearing_id, e.round,
                   array(select k.metered_kw from market.statement_load k
                         where (k.site, k.day, k.version, k.aggregator) = (s.site, s.day, s.version, s.aggregator)
                         order by array_position(array['electricity', 'heat', 'cooling'], k.carrier::text)) as metered_kw
            from market.statement s join market.settlement e using (clearing_id)
            where s.site = ? and s.aggregator = ? and s.day >= ? and s.day < ? order by s.day""", site, aggregator, day.minusDays(MeterLearner.DAYS), day)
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
        Map<String, NavigableMap<LocalDate, Kept>> kept = new HashMap<>();
        handle.select("""
                select l.* from (select day, max(version) as version from market.statement_version where site = ? and day >= ? and day < ? group by day) v
                join market.statement_line l on l.site = ? and l.day = v.day and l.version = v.version where l.kept_ratio is not null""", site, day.minusDays(DeliveryRecords.DAYS), day, site)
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
