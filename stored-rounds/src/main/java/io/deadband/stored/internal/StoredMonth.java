package io.deadband.stored.internal;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** Reads one month of a site's books. */
public final class StoredMonth {

    /**
     * A day that the month must bill.
     *
     * @param clearing whether a request for it is waiting or open
     * @param hasTerms whether it has a settled clearing, or is ruled to be billed without
     * @param beforeTheMarket whether it lies before every day that was ever sent
     */
    public record Day(
            LocalDate day,
            boolean clearing,
            boolean hasTerms,
            boolean stated,
            boolean metered,
            boolean beforeTheMarket) {}

    /** What an aggregator pays for the month, of which the adjustment is for days of earlier ones. */
    public record Line(
            String aggregator,
            String currency,
            int statedDays,
            int estimatedDays,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            BigDecimal adjustment,
            @Nullable BigDecimal referenceAmount) {}

    private final Handle handle;
    private final String site;
    private final LocalDate first;

    public StoredMonth(Handle handle, String site, YearMonth month) {
        this.handle = handle;
        this.site = site;
        this.first = month.atDay(1);
    }

    public Optional<Instant> closedAt() {
        return handle.select("select closed_at from market.closed_month where site = ? and month = ?", site, first)
                .mapTo(Instant.class)
                .findOne();
    }

    public List<Day> days() {
        return handle.createQuery("""
                        select d.day, market.is_metered(:site, d.day) as metered,
                               exists (select from market.waiting w where w.site = :site and w.day = d.day)
                                   or exists (select from market.clearing c where c.site = :site and c.day = d.day and c.status = 'open') as clearing,
                               market.in_force(:site, d.day) is not null
                                   or exists (select from market.ruling r where r.site = :site and r.day = d.day and r.kind = 'reference') as has_terms,
                               exists (select from market.statement_version v where v.site = :site and v.day = d.day) as stated,
                               not exists (select from market.clearing c where c.site = :site and c.day <= d.day)
                                   and not exists (select from market.site_terms t where t.site = :site and t.day <= d.day) as before_the_market
                        from market.days_to_bill(:site, :month) as d (day) order by d.day""")
                .bind("site", site)
                .bind("month", first)
                .map(ConstructorMapper.of(Day.class))
                .list();
    }

    public List<Line> lines() {
        return handle.select(
                        "select * from market.monthly_statement where site = ? and month = ? order by aggregator",
                        site,
                        first)
                .map(ConstructorMapper.of(Line.class))
                .list();
    }
}
