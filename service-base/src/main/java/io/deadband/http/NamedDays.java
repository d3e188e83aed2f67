package io.deadband.http;

import io.deadband.http.internal.SiteZones;
import io.deadband.service.internal.MarketClock;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets {@code today} and {@code tomorrow} stand for a site's dates in any route, by rewriting the request before it is routed. */
@Singleton
class NamedDays {
    private static final Pattern SITE =
            Pattern.compile("/v1/(?:history/|aggregators/[\\w-]+/)?sites/([\\w-]{1,63})/.*");
    private static final Pattern NAMED = Pattern.compile("(/days/|[?&](?:from|to|day)=)(today|tomorrow)(?=$|[/?&])");

    private final Instance<SiteZones> zones;
    private final MarketClock clock;

    NamedDays(Instance<SiteZones> zones, MarketClock clock) {
        this.zones = zones;
        this.clock = clock;
    }

    void install(@Observes Filters filters) {
        filters.register(this::rewrite, Guard.PRIORITY - 1);
    }

    private void rewrite(RoutingContext request) {
        Matcher site = SITE.matcher(request.normalizedPath());
        Matcher named = NAMED.matcher(request.request().uri());
        if (!zones.isResolvable() || !site.matches() || !named.find()) {
            request.next();
            return;
        }
        request.request().pause();
        request.vertx()
                .executeBlocking(() -> zones.get().of(site.group(1)), false)
                .onComplete(known -> {
                    if (known.succeeded() && known.result().isPresent()) {
                        LocalDate today = LocalDate.ofInstant(
                                clock.instant(), known.result().get());
                        request.reroute(named.replaceAll(day ->
                                day.group(1) + today.plusDays(day.group(2).equals("today") ? 0 : 1)));
                    } else {
                        Refusals.send(
                                request,
                                known.succeeded()
                                        ? Problem.of(
                                                404,
                                                "there is no site \"" + site.group(1) + "\", or it has had no day yet")
                                        : Problem.of(503, "PostgreSQL is not answering; try again"));
                    }
                });
    }
}
