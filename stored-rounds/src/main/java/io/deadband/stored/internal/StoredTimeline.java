package io.deadband.stored.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Handover;
import io.deadband.events.internal.PackedReplans;
import io.deadband.market.Slots;
import io.deadband.operation.DayPlan;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** What is true of one site's plant, across its clearings and days: its reports, and how each day leaves it to the next. */
public final class StoredTimeline {
    /** A plan is carried on through so many days on which nobody plans again, which covers a month's peak. */
    private static final int DAYS_CARRIED = 31;

    /**
     * A day's plan in force.
     *
     * @param stored the last plan of its clearing, if there is one. The plan in force may open from later news
     * @param continues whether it takes over from an earlier clearing's plan, and is not stored yet
     */
    public record InForce(
            StoredPlans.DayAhead settled, DayPlan plan, PackedReplans.@Nullable Base stored, boolean continues) {
        public Site site() {
            return settled.site();
        }

        public Slots slots() {
            return plan.served().slots();
        }
    }

    private record Ended(
            LocalDate day,
            boolean rolling,
            ZoneId zone,
            @Nullable PlantState closing) {}

    private record Earlier(UUID clearing, Instant replacedAt) {}

    private final Handle handle;
    private final String site;
    private final StoredPlans plans;

    public StoredTimeline(Handle handle, String site) {
        this.handle = handle;
        this.site = site;
        this.plans = new StoredPlans(handle);
    }

    /** Every outage, and the states that were measured in a span. */
    public PlantTimeline read(Instant from, Instant to) {
        return read(from, to, Long.MAX_VALUE);
    }

    public PlantTimeline outages() {
        return read(Instant.EPOCH, Instant.EPOCH);
    }

    /** The outages that were reported before the request of a clearing. */
    public PlantTimeline knownTo(UUID clearing) {
        return read(
                Instant.EPOCH,
                Instant.EPOCH,
                handle.select("select log_known from market.site_terms where clearing_id = ?", clearing)
                        .mapTo(Long.class)
                        .findOne()
                        .orElse(0L));
    }

    private PlantTimeline read(Instant from, Instant to, long lastSequence) {
        return new PlantTimeline(handle.select("""
                        select * from market.plant_event
                        where site = ? and (unit is not null or (unit is null and from_at between ? and ?)) and sequence <= ?
                        order by sequence, place""", site, from, to, lastSequence)
                .map((row, context) -> {
                    var columns = new Columns(row);
                    return new PlantEvent(
                            columns.constant("kind", PlantEvent.Kind.class),
                            columns.instant("from_at"),
                            row.getString("unit"),
                            row.getDouble("max_kw"),
                            columns.instantOrNull("until_at"),
                            row.getString("state") == null ? null : columns.json("state", PlantState.class));
                })
                .list());
    }

    /** None if the day has no settled clearing that can be planned again. */
    public Optional<InForce> inForce(LocalDate day) {
        return plans.dayAhead(site, day).map(this::lastPlan);
    }

    /** The same of any clearing, also of one that a later one has replaced. */
    public Optional<InForce> lastPlan(UUID clearing) {
        return plans.dayAhead(clearing).map(this::lastPlan);
    }

    private InForce lastPlan(StoredPlans.DayAhead settled) {
        PackedReplans.Base stored = plans.latestAsBase(settled.clearing()).orElse(null);
        Optional<DayPlan> continued = stored == null ? continued(settled) : Optional.empty();
        DayPlan plan = continued.orElse(stored == null ? settled.plan() : stored.plan());
        return new InForce(
                settled,
                plan.from() == 0 && isStale(plan.served().day()) ? reopened(plan, settled.site()) : plan,
                stored,
                continued.isPresent());
    }

    /** A clearing that settled while its day was under way, or after a schedule had run it, keeps what has been run. */
    private Optional<DayPlan> continued(StoredPlans.DayAhead settled) {
        Slots slots = settled.plan().served().slots();
        return handle.select("""
                        select e.id, c.ended_at from market.clearing c join market.clearing e using (site, day)
                        where c.id = ? and e.sequence < c.sequence and e.status = 'settled' order by e.sequence desc limit 1""", settled.clearing())
                .map((row, context) ->
                        new Earlier(row.getObject("id", UUID.class), new Columns(row).instant("ended_at")))
                .findOne()
                .filter(earlier -> slots.at(earlier.replacedAt()) >= 0)
                .flatMap(earlier -> plans.dayAhead(earlier.clearing()).flatMap(before -> {
                    DayPlan run = plans.latestAsBase(earlier.clearing())
                            .map(PackedReplans.Base::plan)
                            .orElse(before.plan());
                    int slot = Math.max(run.from(), Math.min(slots.count(), slots.at(earlier.replacedAt())));
                    if (!run.served().slots().equals(slots) || (slot == slots.count() && run.operated() == null)) {
                        return Optional.empty();
                    }
                    return Optional.of(settled.plan()
                            .continuing(
                                    run.operated() == null ? run : run.ranUntil(slot, List.of(), before.site()),
                                    slot,
                                    settled.site()));
                }));
    }

    /** Whether an earlier day has been planned again since this day's clearing or last plan, and no slot of it is past. */
    private boolean isStale(LocalDate day) {
        return handle.createQuery("""
                        select coalesce(own.from_slot, 0) = 0 and exists (
                            select from market.replan r
                            where r.site = :site and r.day < :day and r.day >= :day - :days and r.failure is null
                              and r.sequence > coalesce(own.sequence, t.plans_known, -1))
                        from market.in_force(:site, :day) as c (id)
                        left join market.site_terms t on t.clearing_id = c.id
                        left join lateral (select * from market.replan r where r.clearing_id = c.id order by r.version desc limit 1) own on true""")
                .bind("site", site)
                .bind("day", day)
                .bind("days", DAYS_CARRIED)
                .mapTo(boolean.class)
                .one();
    }

    /** The plans of 0.2 hold their outages themselves, and hand them on from day to day. */
    private DayPlan reopened(DayPlan plan, Site terms) {
        LocalDate day = plan.served().day();
        DayPlan withOutages = plans.latest(site, day.minusDays(1))
                .filter(eve -> !eve.outlook().outages().isEmpty())
                .map(eve -> plan.openingAfter(eve, terms))
                .orElse(plan);
        return handover(day)
                .map(earlier -> withOutages.openingFrom(earlier, terms))
                .orElse(withOutages);
    }

    /** How the latest settled day before one leaves the plant, with all that has been planned and measured since it was cleared. */
    public Optional<Handover> handover(LocalDate day) {
        return handle.select("""
                        select c.day, c.rolling, c.timezone, coalesce(
                            (select closing_state from market.replan where clearing_id = c.id order by version desc limit 1),
                            e.closing_state) as closing_state
                        from market.clearing c join market.settlement e on e.clearing_id = c.id
                        where c.site = ? and c.day < ? order by c.day desc, c.sequence desc limit 1""", site, day)
                .map((row, context) -> new Ended(
                        new Columns(row).day(),
                        row.getBoolean("rolling"),
                        ZoneId.of(row.getString("timezone")),
                        row.getString("closing_state") == null
                                ? null
                                : new Columns(row).json("closing_state", PlantState.class)))
                .findOne()
                .filter(last -> last.closing() != null)
                .map(last -> {
                    PlantState closing = Optional.of(last.day())
                            .filter(date -> last.rolling() && isStale(date))
                            .flatMap(this::inForce)
                            .map(now -> now.plan().operation().closing())
                            .orElse(requireNonNull(last.closing()));
                    Instant from =
                            last.day().plusDays(1).atStartOfDay(last.zone()).toInstant();
                    Instant to = day.atStartOfDay(last.zone()).toInstant().minusMillis(1);
                    return new Handover(
                            last.day(),
                            last.rolling(),
                            from.isAfter(to) ? closing : read(from, to).measured(closing, from, to));
                });
    }

    /** The number of a plan within its clearing, or 0 for that of the day before. */
    public int versionOf(InForce day) {
        return day.stored() == null
                ? 0
                : handle.select(
                                "select version from market.replan where id = ?",
                                day.stored().id())
                        .mapTo(int.class)
                        .one();
    }

    /** Whether the site has never had a clearing. */
    public boolean isBlank() {
        return handle.select("select not exists (select from market.clearing where site = ?)", site)
                .mapTo(boolean.class)
                .one();
    }

    /** The days of a span that have a settled clearing, in order. */
    public List<LocalDate> settledDays(LocalDate from, LocalDate to) {
        return handle.select(
                        "select distinct day from market.clearing where site = ? and day between ? and ? and status = 'settled' order by day",
                        site,
                        from,
                        to)
                .mapTo(LocalDate.class)
                .list();
    }
}
