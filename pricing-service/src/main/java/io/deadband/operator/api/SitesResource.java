package io.deadband.operator.api;

import io.deadband.operator.Sites;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The sites that take forecasts now. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
public class SitesResource {
    /** A site, and what is wrong with its file if the last good version is in use. */
    public record Served(String site, String timezone, String currency, int aggregators, List<String> problems) {}

    private final Sites sites;

    SitesResource(Sites sites) {
        this.sites = sites;
    }

    @GET
    @Operation(summary = "The sites that take forecasts, with any mistakes in their files")
    public List<Served> list() {
        sites.refresh();
        return sites.ids().stream()
                .flatMap(id -> sites.named(id).stream())
                .map(site -> new Served(
                        site.id(),
                        site.timezone().getId(),
                        site.currency(),
                        site.aggregators().size(),
                        sites.problems(site.id())))
                .toList();
    }
}
