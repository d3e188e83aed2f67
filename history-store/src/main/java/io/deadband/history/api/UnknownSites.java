package io.deadband.history.api;

import io.deadband.history.analysis.Views;
import io.deadband.history.internal.tenant.TenantResource;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Answers 404 on any route of a site that has no history and that pricing-service does not serve. A day's prices have their own
 * 404, and may be open to a caller with no token. So have a tenant's routes, whose token pricing-service must never see.
 */
@Singleton
class UnknownSites {
    private final Set<String> stored = ConcurrentHashMap.newKeySet();
    private final Views views;
    private final PricingService pricing;

    UnknownSites(Views views, PricingService pricing) {
        this.views = views;
        this.pricing = pricing;
    }

    @ServerRequestFilter
    void refuse(UriInfo address, ResourceInfo resource, RoutingContext request) throws InterruptedException {
        String site = address.getPathParameters().getFirst("site");
        if (site != null && address.getPath().startsWith("/v1/history/")) {
            // These routes answer 400 to any parameter of the wrong form.
            Parameters.name("site", site);
        }
        if (site != null
                && resource.getResourceClass() != OperatorResource.class
                && resource.getResourceClass() != TenantResource.class
                && !address.getPath().matches(".*/days/[^/]+/prices")
                && !(site.matches("[\\w-]+") && (isStored(site) || pricing.serves(request, site)))) {
            throw Problem.of(404, "there is no site \"" + site + "\"").toException();
        }
    }

    private boolean isStored(String site) {
        if (!stored.contains(site)
                && views.read(handle -> handle.createQuery("""
    select exists (select from market.clearing where site = :site) or exists (select from market.waiting where site = :site)
        or exists (select from market.site_log where site = :site) or exists (select from market.meter_reading where site = :site)
        or exists (select from market.statement_version where site = :site)""")
                        .bind("site", site)
                        .mapTo(boolean.class)
                        .one())) {
            stored.add(site);
        }
        return stored.contains(site);
    }
}
