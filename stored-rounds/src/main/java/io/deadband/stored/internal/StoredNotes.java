package io.deadband.stored.internal;

import io.deadband.site.Site;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Reads what one actor has written in a site's log. */
public record StoredNotes(Handle sql, Site site, String actor) {

    /** The latest that begins with some words. */
    public Optional<String> last(String beginning) {
        return sql.select("""
                        select note from market.site_log
                        where site = ? and kind = 'action' and actor = ? and starts_with(note, ?) order by sequence desc limit 1""", site.id(), actor, beginning).mapTo(String.class).findOne();
    }

    /** Those since a moment that begin with some words, each once and the latest first. */
    public List<String> since(Instant moment, String beginning) {
        return sql.select("""
                        select note from market.site_log
                        where site = ? and kind = 'action' and day >= ? and logged_at >= ? and actor = ? and starts_with(note, ?)
                        group by note order by max(sequence) desc""", site.id(), site.dayAt(moment), moment, actor, beginning)
                .mapTo(String.class)
                .list();
    }
}
