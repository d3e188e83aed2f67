package io.deadband.history.internal.openadr;

import io.deadband.history.analysis.Views;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Finds programs and vens. Filters and paging are in the queries. */
@Singleton
class Catalogue {
    private final Views views;
    private final boolean openPrices;

    Catalogue(Views views, @ConfigProperty(name = "deadband.open-prices", defaultValue = "false") boolean openPrices) {
        this.views = views;
        this.openPrices = openPrices;
    }

    /** A program has no targets, so a query that names some does not narrow them. */
    List<Oadr.Program> programs(Selection wanted) {
        return views.read(handle -> wanted.bindTo(handle.createQuery("""
                        select site || '-' || k.carrier as id, last.currency, s.created,
                               (select min(ended_at) from market.clearing c where (c.site, c.currency, c.status) = (s.site, last.currency, 'settled')) as modified
                        from (select site, min(ended_at) as created from market.clearing where status = 'settled' and %s group by site) s
                        cross join lateral (select currency from market.clearing c where c.site = s.site and status = 'settled'
                                            order by day desc, sequence desc limit 1) last
                        cross join unnest(array['electricity', 'heat', 'cooling']) with ordinality as k (carrier, place)
                        where site || '-' || k.carrier = coalesce(:id, site || '-' || k.carrier)
                        order by site, k.place offset :skip limit :limit""".formatted(Selection.SITES)), openPrices)
                .map((row, context) -> new Oadr.Program(
                        metadata(row, "PROGRAM"),
                        row.getString("id"),
                        Oadr.Descriptor.ofATariff(row.getString("currency"))))
                .list());
    }

    /** A caller finds its own with no target, since that is how it learns its target. */
    List<Oadr.Ven> vens(Selection wanted, @Nullable String name) {
        return views.read(handle -> wanted.bindTo(handle.createQuery("""
                        select id, since as created, since as modified
                        from (select unnest(:own) union select aggregator from market.tenant where :seesAll) as v (id)
                        cross join lateral (
                            select coalesce(min(c.opened_at), 'epoch') from market.tenant t join market.clearing c using (site) where t.aggregator = v.id) as s (since)
                        where id = coalesce(:id, id) and id = coalesce(:name, id) and (cardinality(:targets) = 0 or id = any (:targets))
                        order by id offset :skip limit :limit"""), openPrices)
                .bind("name", name == null ? null : Selection.storable(name))
                .map((row, context) -> {
                    String id = row.getString("id");
                    return new Oadr.Ven(metadata(row, "VEN"), id, id, List.of(id));
                })
                .list());
    }

    /** Reads the columns id, created and modified. */
    static Oadr.Metadata metadata(ResultSet row, String type) throws SQLException {
        return new Oadr.Metadata(
                row.getString("id"),
                type,
                row.getObject("created", OffsetDateTime.class).toInstant(),
                row.getObject("modified", OffsetDateTime.class).toInstant());
    }
}
