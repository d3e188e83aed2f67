package io.deadband.history.internal.openadr;

import io.deadband.http.Callers;
import io.deadband.http.Parameters;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/**
 * Which objects a request asks for, of those that its caller may see.
 *
 * @param seesAll whether the caller is an analyst
 * @param own the aggregators that the caller is
 * @param targets those that the query names
 * @param id that of the one object that is wanted, or null for a list
 */
record Selection(
        boolean seesAll,
        Set<String> own,
        List<String> targets,
        @Nullable String id,
        long skip,
        long limit) {
    private static final int MOST = 50;

    /** What every query may use of this record. Where prices are open to all, so is every site's tariff. */
    static final String SITES = "(:allSites or site in (select site from market.tenant where aggregator = any (:own)))";

    static Selection of(RoutingContext request, List<String> targets, @Nullable String skip, @Nullable String limit) {
        return new Selection(
                Callers.isAnalyst(request),
                Callers.aggregators(request),
                targets.stream()
                        .flatMap(given -> Stream.of(given.split(",")))
                        .filter(each -> !each.isEmpty())
                        .map(Selection::storable)
                        .toList(),
                null,
                skip == null ? 0 : Parameters.upTo("skip", skip, Integer.MAX_VALUE),
                limit == null ? MOST : Parameters.upTo("limit", limit, MOST));
    }

    static Selection ofOne(RoutingContext request, String id) {
        return new Selection(Callers.isAnalyst(request), Callers.aggregators(request), List.of(), storable(id), 0, 1);
    }

    /** PostgreSQL takes no NUL, and no id has one. */
    static String storable(String text) {
        return text.replace('\0', ' ');
    }

    /** Gives a query the parameters allSites, seesAll, own, targets, id, skip and limit. */
    Query bindTo(Query query, boolean openPrices) {
        return query.bind("allSites", seesAll || openPrices)
                .bind("seesAll", seesAll)
                .bindArray("own", String.class, own)
                .bindArray("targets", String.class, targets)
                .bind("id", id)
                .bind("skip", skip)
                .bind("limit", limit);
    }
}
