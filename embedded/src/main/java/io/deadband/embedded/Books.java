package io.deadband.embedded;

import io.deadband.events.Entry;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a command asks of a running stack's history before it sends anything. */
public final class Books {

    private final Postgres postgres;

    Books(Postgres postgres) {
        this.postgres = postgres;
    }

    /** Whether any request for a site has had an aggregator. */
    public boolean hadAggregator(String site, String aggregator) {
        return !texts("select 'had' where market.had_aggregator(?, ?)", site, aggregator)
                .isEmpty();
    }

    /** In words, each of a site's days that is billed, and that these inputs would clear anew. */
    public List<String> billedOtherwise(String site, List<Entry.Inputs> days) {
        Set<String> billed =
                Set.copyOf(texts("select distinct day from market.statement_version where site = ?", site));
        return days.stream()
                .filter(day -> billed.contains(day.forecast().day().toString()))
                .flatMap(day -> texts("""
                        select format('%s is already billed, at %s %s in all, and its inputs have changed', day, sum(amount), min(currency))
                        from market.statement s where site = ? and day = cast(? as date) and not exists (
                            select from market.clearing c where (c.site, c.day) = (s.site, s.day) and latest and status = 'settled' and inputs_digest = ?)
                        group by day""", site, day.forecast().day().toString(), day.digest()).stream())
                .toList();
    }

    private List<String> texts(String query, String... parameters) {
        try (Connection sql = postgres.connect(Postgres.User.ANALYST, Postgres.DATABASE);
                PreparedStatement statement = sql.prepareStatement(query)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setString(i + 1, parameters[i]);
            }
            List<String> texts = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    texts.add(row.getString(1));
                }
            }
            return texts;
        } catch (SQLException e) {
            throw new StackException("PostgreSQL could not say what is billed", e);
        }
    }
}
