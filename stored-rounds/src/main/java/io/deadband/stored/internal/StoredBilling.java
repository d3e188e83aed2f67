package io.deadband.stored.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.delivery.Uncleared;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Ruling;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Reads who a site's customers were, and which of its days and months still want a decision. */
public final class StoredBilling {

    /** Nothing of a day is ruled while it may still be cleared. */
    private static final String AT_REST = """
            not exists (select from market.waiting w where (w.site, w.day) = (c.site, c.day))
            and not exists (select from market.clearing o where (o.site, o.day) = (c.site, c.day) and o.status = 'open')""";

    /**
     * A day whose clearing has ended, or that is billed without one, and of which something may be missing.
     *
     * @param gone those of its aggregators that are not among the present ones, and are not yet ruled to have left
     */
    public record Unbilled(
            LocalDate day,
            Instant endedAt,
            boolean settled,
            boolean estimating,
            boolean atReference,
            List<String> gone) {}

    /** A day that has a statement, or awards that stand. */
    public record Cleared(
            LocalDate day,
            @Nullable UUID inForce,
            @Nullable BigDecimal amount,
            @Nullable String currency,
            @Nullable LocalDate adjustmentMonth) {}

    private final Handle handle;

    public StoredBilling(Handle handle) {
        this.handle = handle;
    }

    /** Whether any request for the site had this aggregator. */
    public boolean hadOnce(String site, String aggregator) {
        return handle.select("select market.had_aggregator(?, ?)", site, aggregator)
                .mapTo(boolean.class)
                .one();
    }

    public long readings(String site, LocalDate day) {
        return handle.select("select readings from market.metered_day where site = ? and day = ?", site, day)
                .mapTo(long.class)
                .findOne()
                .orElse(0L);
    }

    /** Those of some days that have readings, other than a register's around midnight, in order. */
    public List<LocalDate> metered(String site, List<LocalDate> days) {
        return handle.createQuery(
                        "select day from unnest(cast(:days as date[])) as day where market.is_metered(:site, day) order by day")
                .bind("site", site)
                .bindArray(
                        "days",
                        String.class,
                        days.stream().map(LocalDate::toString).toList())
                .mapTo(LocalDate.class)
                .list();
    }

    /** The sites that have any readings. */
    public Set<String> meteredSites() {
        return handle.select("select distinct site from market.metered_day")
                .mapTo(String.class)
                .set();
    }

    /**
     * The days that are due to be billed without a clearing, and not yet ruled to be: the metered or estimated ones whose
     * every clearing has failed, and those that were never sent and have readings only since their month was closed.
     */
    public List<LocalDate> unclearedDays(String site, LocalDate from, LocalDate to) {
        return handle.select("""
                        select c.day from market.clearing c
                        where c.site = ? and c.day between ? and ? and c.latest and c.status = 'failed' and market.in_force(c.site, c.day) is null
                          and not exists (select from market.ruling r where (r.site, r.day) = (c.site, c.day) and r.kind = 'reference')
                          and not exists (select from market.statement_version v where (v.site, v.day) = (c.site, c.day))
                          and (market.is_metered(c.site, c.day)
                               or exists (select from market.ruling r where (r.site, r.day) = (c.site, c.day) and r.kind = 'estimate'))
                          and %s
                        union
                        select c.day from market.closed_month m
                        join market.metered_day c on c.site = m.site and c.day >= m.month and c.day < m.month + interval '1 month'
                        where m.site = ? and c.day between ? and ?
                          and not exists (select from market.statement_version v where (v.site, v.day) = (c.site, c.day))
                          and not exists (select from market.clearing o where (o.site, o.day) = (c.site, c.day))
                          and not exists (select from market.ruling r where (r.site, r.day) = (c.site, c.day) and r.kind = 'reference')
                          and market.is_metered(c.site, c.day)""".formatted(AT_REST), site, from, to, site, from, to)
                .mapTo(LocalDate.class)
                .list();
    }

    /**
     * The days of a span that may want a ruling.
     *
     * @param evenIfStated whether to give the days whose statement has everybody's line too, which a held correction may keep from changing
     */
    public List<Unbilled> unbilled(Site site, LocalDate from, LocalDate to, boolean evenIfStated) {
        return handle.createQuery("""
                        select c.day, c.ended_at, f.id is not null as settled, r.kinds @> '{estimate}' as estimating, r.kinds @> '{reference}' as at_reference,
                               array(select p.aggregator from market.position p where p.clearing_id = f.id and p.round = 1
                                     union select json_array_elements_text(t.terms -> 'aggregators') from market.ruling t
                                           where (t.site, t.day, t.kind) = (c.site, c.day, 'reference') and f.id is null
                                     except select unnest(:present) except select unnest(r.gone)) as gone
                        from market.clearing c
                        cross join lateral (select market.in_force(c.site, c.day) as id offset 0) f
                        cross join lateral (select coalesce(array_agg(kind), '{}') as kinds, array_agg(aggregator) filter (where kind = 'left') as gone
                                            from market.ruling r where (r.site, r.day) = (c.site, c.day)) r
                        where c.site = :site and c.day between :from and :to and c.latest and %s
                          and (:all or r.kinds @> '{left}' or not exists (
                              select from market.statement_version v where (v.site, v.day) = (c.site, c.day) and v.clearing_id = coalesce(f.id, v.clearing_id)))""".formatted(AT_REST))
                .bind("site", site.id())
                .bind("from", from)
                .bind("to", to)
                .bind("all", evenIfStated)
                .bindArray(
                        "present",
                        String.class,
                        site.aggregators().stream().map(Aggregator::id).toList())
                .map((row, context) -> new Unbilled(
                        row.getObject("day", LocalDate.class),
                        row.getObject("ended_at", OffsetDateTime.class).toInstant(),
                        row.getBoolean("settled"),
                        row.getBoolean("estimating"),
                        row.getBoolean("at_reference"),
                        List.of((String[]) row.getArray("gone").getArray())))
                .list();
    }

    /**
     * The ruling that bills a day at the reference tariff, by the site as its last request up to that day had it. It waits
     * for those of that request's aggregators who are known to have stayed.
     */
    public Ruling reference(Site site, LocalDate day) {
        Uncleared present = Uncleared.of(site);
        Optional<Uncleared> next = terms("day > ? order by day, sequence", site.id(), day);
        Uncleared then = terms("day <= ? order by day desc, sequence desc", site.id(), day)
                .or(() -> next)
                .orElse(present);
        Set<String> stayed = new HashSet<>(present.aggregators());
        next.ifPresent(later -> stayed.addAll(later.aggregators()));
        UUID like = handle.createQuery("""
                        select id from market.clearing where site = :site and rounds > 0
                        order by ((day - :day) % 7 = 0 and abs(day - :day) <= 28) desc, abs(day - :day), day, sequence desc limit 1""")
                .bind("site", site.id())
                .bind("day", day)
                .mapTo(UUID.class)
                .findOne()
                .orElse(null);
        return Ruling.reference(
                then.withAggregators(
                        then.aggregators().stream().filter(stayed::contains).toList()),
                like);
    }

    private Optional<Uncleared> terms(String which, String site, LocalDate day) {
        return handle.select(
                        "select terms, aggregators from market.site_terms where site = ? and " + which + " limit 1",
                        site,
                        day)
                .map((row, context) -> Json.read(row.getString("terms").getBytes(UTF_8), Uncleared.class)
                        .withAggregators(
                                List.of((String[]) row.getArray("aggregators").getArray())))
                .findOne();
    }

    /** Those of some days that have a statement or awards, in order. */
    public List<Cleared> cleared(String site, List<LocalDate> days) {
        return handle.createQuery("""
                        select d.day, market.in_force(:site, d.day) as in_force, s.amount, s.currency, market.adjustment_month(:site, d.day) as adjustment_month
                        from unnest(cast(:days as date[])) as d (day)
                        cross join lateral (select sum(amount) as amount, min(currency) as currency from market.statement s where s.site = :site and s.day = d.day) s
                        where s.amount is not null or market.in_force(:site, d.day) is not null order by d.day""")
                .bind("site", site)
                .bindArray(
                        "days",
                        String.class,
                        days.stream().map(LocalDate::toString).toList())
                .map((row, context) -> new Cleared(
                        row.getObject("day", LocalDate.class),
                        row.getObject("in_force", UUID.class),
                        row.getBigDecimal("amount"),
                        row.getString("currency"),
                        row.getObject("adjustment_month", LocalDate.class)))
                .list();
    }

    /** Those that a day's statement charges and a site has not. */
    public List<String> billedLeavers(Site site, LocalDate day) {
        return handle.createQuery(
                        "select aggregator from market.statement where site = :site and day = :day and amount <> 0 and aggregator not in (select unnest(:present))")
                .bind("site", site.id())
                .bind("day", day)
                .bindArray(
                        "present",
                        String.class,
                        site.aggregators().stream().map(Aggregator::id).toList())
                .mapTo(String.class)
                .list();
    }

    /** For each aggregator that a day's clearing in force has and a site has not, the notice that frees it. */
    public List<Notice.Cancellation> dropped(Site site, LocalDate day) {
        return handle.createQuery("""
                        select clearing_id, aggregator from market.position
                        where clearing_id = (select market.in_force(:site, :day)) and round = 1 and aggregator not in (select unnest(:present)) order by aggregator""")
                .bind("site", site.id())
                .bind("day", day)
                .bindArray(
                        "present",
                        String.class,
                        site.aggregators().stream().map(Aggregator::id).toList())
                .map((row, context) -> new Notice.Cancellation(
                        row.getObject("clearing_id", UUID.class), site.id(), day, row.getString("aggregator")))
                .list();
    }
}
