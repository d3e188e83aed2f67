package io.deadband.stored.internal;

import io.deadband.events.Entry;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.SiteForecaster;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Slots;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** Reads how far a site's days have come. */
public final class StoredSchedule {
    /**
     * One day.
     *
     * @param pending whether a request for it is waiting or open
     * @param billed whether it has a statement, or is ruled to be billed without a clearing
     * @param operated whether its last plan has no slot left
     * @param requests how many it has had
     * @param referenceBecause why its clearing in force has the reference tariff, or null
     * @param failure of its latest clearing, or null
     */
    public record Day(
            LocalDate day,
            @Nullable UUID inForce,
            boolean pending,
            boolean billed,
            boolean operated,
            int requests,
            @Nullable String referenceBecause,
            @Nullable String failure) {
        public boolean wantsATariff() {
            return inForce == null && !pending;
        }
    }

    /**
     * How far one meter has been read.
     *
     * @param minutes of its latest rows, or 0 if they do not say
     * @param advance by how much its latest readings moved it on
     */
    public record Meter(Column column, Instant readUntil, int minutes, Duration advance) {}

    private final Handle handle;
    private final Site site;

    public StoredSchedule(Handle handle, Site site) {
        this.handle = handle;
        this.site = site;
    }

    /** The day on which the schedule first ran. */
    public Optional<LocalDate> firstDay() {
        return handle.select("select min(day) from market.site_log where site = ? and kind = 'schedule'", site.id())
                .mapTo(LocalDate.class)
                .findOne();
    }

    /** What the schedule last said of a day. */
    public Optional<String> lastNote(LocalDate day) {
        return handle.select(
                        "select note from market.site_log where site = ? and kind = 'schedule' and day = ? order by sequence desc limit 1",
                        site.id(),
                        day)
                .mapTo(String.class)
                .findOne();
    }

    /** It grows with each report of an outage, and each column that is sent. */
    public long lastNews() {
        return handle.createQuery("""
                        select greatest(0, (select max(sequence) from market.plant_event where site = :site and unit is not null),
                                           (select max(sequence) from market.site_log where site = :site and kind = 'columns'))""").bind("site", site.id()).mapTo(long.class).one();
    }

    public List<Day> days(LocalDate from, LocalDate to) {
        return handle.createQuery("""
                        select d.day, f.id as in_force, t.reference_because,
                            exists (select from market.waiting w where w.site = :site and w.day = d.day)
                                or exists (select from market.clearing c where c.site = :site and c.day = d.day and c.status = 'open') as pending,
                            exists (select from market.statement_version v where v.site = :site and v.day = d.day)
                                or exists (select from market.ruling r where r.site = :site and r.day = d.day and r.kind = 'reference') as billed,
                            exists (select from market.clearing c join market.replan r on r.clearing_id = c.id
                                    where c.id = f.id and r.from_slot = cardinality(c.electricity_kw)) as operated,
                            (select count(*) from market.site_terms s where s.site = :site and s.day = d.day) as requests,
                            (select c.failure from market.clearing c where c.site = :site and c.day = d.day and c.latest) as failure
                        from (select cast(:from as date) + ahead as day from generate_series(0, :days) as ahead) d
                        cross join lateral (select market.in_force(:site, d.day) as id offset 0) f
                        left join market.site_terms t on t.clearing_id = f.id
                        order by d.day""")
                .bind("site", site.id())
                .bind("from", from)
                .bind("days", (int) ChronoUnit.DAYS.between(from, to))
                .map(ConstructorMapper.of(Day.class))
                .list();
    }

    /** The site's aggregators that a day's clearing in force lacks, and that are not yet ruled to have joined. */
    public List<String> newcomers(LocalDate day, UUID clearing) {
        return handle.createQuery("""
                    select unnest(:present)
                    except select aggregator from market.position where clearing_id = :clearing and round = 1
                    except select aggregator from market.ruling where site = :site and day = :day and kind = 'joined'""")
                .bindArray(
                        "present",
                        String.class,
                        site.aggregators().stream().map(Aggregator::id).toList())
                .bind("clearing", clearing)
                .bind("site", site.id())
                .bind("day", day)
                .mapTo(String.class)
                .list();
    }

    public Slots slots(UUID clearing) {
        return handle.select("select day, timezone, slot_minutes from market.clearing where id = ?", clearing)
                .map((row, context) -> Slots.of(
                        new Columns(row).day(), ZoneId.of(row.getString("timezone")), row.getInt("slot_minutes")))
                .one();
    }

    /** Whether a clearing of these inputs has failed, with no outage reported since. */
    public boolean hasFailed(Entry.Inputs inputs) {
        return handle.select("""
                        select exists (
                            select from market.clearing c join market.site_terms t on t.clearing_id = c.id
                            where c.site = ? and c.day = ? and c.status = 'failed' and c.inputs_digest = ?
                              and not exists (select from market.plant_event p where p.site = c.site and p.unit is not null and p.sequence > t.log_known))""", site.id(), inputs.forecast().day(), inputs.digest())
                .mapTo(boolean.class)
                .one();
    }

    /** The columns that were sent or fetched for a day, on some slots. */
    public DayColumns sent(Slots day) {
        return handle.select("select * from market.sent_column where site = ? and day = ?", site.id(), day.date())
                .map((row, context) -> new DayColumns(
                        Slots.of(day.date(), site.timezone(), row.getInt("slot_minutes")),
                        new TreeMap<>(
                                Map.of(Column.named(row.getString("heading")), new Columns(row).series("series")))))
                .filter(one -> one.values().values().stream()
                        .allMatch(values -> values.size() == one.slots().count()))
                .reduce(DayColumns.none(day), DayColumns::overlaidBy);
    }

    /** The site's own columns of the latest cleared day up to one, or else of the first after it. */
    public Optional<Forecast> nearestCleared(LocalDate day) {
        return handle.createQuery("""
                        select a.forecast from market.clearing c join market.day_ahead a on a.clearing_id = c.id
                        where c.site = :site and c.status = 'settled' order by c.day > :day, abs(c.day - :day), c.sequence desc limit 1""")
                .bind("site", site.id())
                .bind("day", day)
                .map((row, context) -> new Columns(row).json("forecast", Forecast.class))
                .findOne();
    }

    /** Those of the site and of the aggregators that it has now. */
    public List<Meter> meters() {
        Set<Column> known = Set.copyOf(SiteForecaster.columns(site));
        return handle.select(
                        "select *, extract(epoch from advance) as seconds from market.meter where site = ? order by aggregator, carrier",
                        site.id())
                .map((row, context) -> new Meter(
                        SiteMeters.columnOf(row.getString("aggregator"), new Columns(row).carrier()),
                        new Columns(row).instant("read_until"),
                        row.getInt("minutes"),
                        Duration.ofSeconds(row.getLong("seconds"))))
                .filter(meter -> known.contains(meter.column()))
                .list();
    }
}
