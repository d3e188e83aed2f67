package io.deadband.history.tables;

import static java.util.Objects.requireNonNullElse;

import io.deadband.events.Entry;
import io.deadband.site.Aggregator;
import io.deadband.site.Names;
import io.deadband.site.Site;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Writes who is a tenant of which site, and what each is called. */
final class TenantRows {
    private final Handle handle;

    TenantRows(Handle handle) {
        this.handle = handle;
    }

    /** The names of a site's last request stand. */
    void write(Entry.Requested request) {
        Site site = request.inputs().site();
        Names names = requireNonNullElse(request.names(), Names.NONE);
        List<String> ids = site.aggregators().stream().map(Aggregator::id).toList();
        handle.createUpdate("""
                        insert into market.tenant select aggregator, :site, nullif(name, '') from unnest(:ids, :names) as t (aggregator, name)
                        on conflict (aggregator, site) do update set name = excluded.name where tenant.name is distinct from excluded.name""")
                .bind("site", site.id())
                .bindArray("ids", String.class, ids)
                .bindArray(
                        "names",
                        String.class,
                        ids.stream()
                                .map(id -> Text.storable(names.aggregators().getOrDefault(id, "")))
                                .toList())
                .execute();
        if (names.site() == null) {
            handle.execute("delete from market.site_name where site = ?", site.id());
        } else {
            handle.execute(
                    "insert into market.site_name values (?, ?) on conflict (site) do update set name = excluded.name",
                    site.id(),
                    Text.storable(names.site()));
        }
    }

    /** For those who are billed before any request has named them. */
    void add(String site, List<String> aggregators) {
        handle.createUpdate("insert into market.tenant select unnest(:ids), :site on conflict do nothing")
                .bind("site", site)
                .bindArray("ids", String.class, aggregators)
                .execute();
    }
}
