package io.deadband.history.internal.tenant;

import io.deadband.history.analysis.Views;
import io.deadband.http.Callers;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.service.internal.MarketClock;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which aggregator is a tenant of which site. */
@Singleton
public class Accounts {
    /**
     * One aggregator at one site. Each name is the id, unless the site's file gives one.
     *
     * @param time the market's, at the site
     * @param lastDay the last that has a tariff
     */
    public record Account(
            String aggregator,
            String name,
            String site,
            String siteName,
            OffsetDateTime time,
            @Nullable LocalDate lastDay) {}

    private final Views views;
    private final MarketClock clock;

    Accounts(Views views, MarketClock clock) {
        this.views = views;
        this.clock = clock;
    }

    /** Those of the caller, or all for an analyst. */
    List<Account> of(RoutingContext request) {
        return views.read(handle -> handle.createQuery("""
                        with own as (select * from market.tenant where :all or aggregator = any (:ids))
                        select t.aggregator, coalesce(t.name, t.aggregator) as name, t.site, coalesce(n.name, t.site) as site_name, s.timezone, s.last_day
                        from own t left join market.site_name n using (site)
                        join (select site,
                                     coalesce((select timezone from market.clearing c where c.site = o.site order by day desc limit 1), 'UTC') as timezone,
                                     (select max(day) from market.clearing c where c.site = o.site and status = 'settled') as last_day
                              from (select distinct site from own) o offset 0) s using (site)
                        order by t.site, t.aggregator""")
                .bind("all", Callers.isAnalyst(request))
                .bindArray("ids", String.class, Callers.aggregators(request))
                .map((row, context) -> new Account(
                        row.getString("aggregator"),
                        row.getString("name"),
                        row.getString("site"),
                        row.getString("site_name"),
                        clock.instant()
                                .atZone(ZoneId.of(row.getString("timezone")))
                                .toOffsetDateTime(),
                        row.getObject("last_day", LocalDate.class)))
                .list());
    }

    /** A site that is not the aggregator's is refused in the same words as one that does not exist. */
    void require(String aggregator, String site) {
        if (!views.read(handle -> handle.select(
                        "select exists (select from market.tenant where aggregator = ? and site = ?)",
                        Parameters.name("id", aggregator),
                        Parameters.name("site", site))
                .mapTo(boolean.class)
                .one())) {
            throw Problem.of(404, "there is no site \"" + site + "\", or it has had no day with " + aggregator + " yet")
                    .toException();
        }
    }
}
