package io.deadband.history.internal.openadr;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes of an OpenADR server that only reads. The specification describes them, so our own OpenAPI does not. */
@Path(Oadr.BASE)
@Produces(MediaType.APPLICATION_JSON)
public class OpenAdrResource {
    private static final String NEVER_KEPT = "/{kind:reports|resources|subscriptions}";

    /** The ways in which a server may push. */
    public record Notifiers(@JsonProperty("WEBHOOK") boolean webhook) {}

    private final Catalogue catalogue;
    private final Events events;

    OpenAdrResource(Catalogue catalogue, Events events) {
        this.catalogue = catalogue;
        this.events = events;
    }

    @GET
    @Path("/programs")
    @Operation(hidden = true)
    public List<Oadr.Program> programs(
            @RestQuery List<String> targets,
            @RestQuery @Nullable String skip,
            @RestQuery @Nullable String limit,
            RoutingContext request) {
        return catalogue.programs(Selection.of(request, targets, skip, limit));
    }

    @GET
    @Path("/programs/{id}")
    @Operation(hidden = true)
    public Oadr.Program program(@RestPath String id, RoutingContext request) {
        return only(catalogue.programs(Selection.ofOne(request, id)), "program");
    }

    @GET
    @Path("/events")
    @Operation(hidden = true)
    public List<Oadr.Event> events(
            @RestQuery @Nullable String programID,
            @RestQuery List<String> targets,
            @RestQuery @Nullable String active,
            @RestQuery @Nullable String skip,
            @RestQuery @Nullable String limit,
            RoutingContext request) {
        // Python's clients write True.
        boolean onlyActive = active != null && Parameters.flag("active", active.toLowerCase(Locale.ROOT));
        return events.find(Selection.of(request, targets, skip, limit), programID, onlyActive);
    }

    @GET
    @Path("/events/{id}")
    @Operation(hidden = true)
    public Oadr.Event event(@RestPath String id, RoutingContext request) {
        return only(events.find(Selection.ofOne(request, id), null, false), "event");
    }

    @GET
    @Path("/vens")
    @Operation(hidden = true)
    public List<Oadr.Ven> vens(
            @RestQuery @Nullable String venName,
            @RestQuery List<String> targets,
            @RestQuery @Nullable String skip,
            @RestQuery @Nullable String limit,
            RoutingContext request) {
        return catalogue.vens(Selection.of(request, targets, skip, limit), venName);
    }

    @GET
    @Path("/vens/{id}")
    @Operation(hidden = true)
    public Oadr.Ven ven(@RestPath String id, RoutingContext request) {
        return only(catalogue.vens(Selection.ofOne(request, id), null), "ven");
    }

    @GET
    @Path(NEVER_KEPT)
    @Operation(hidden = true)
    public List<Oadr.Metadata> none(
            @RestQuery @Nullable String skip, @RestQuery @Nullable String limit, RoutingContext request) {
        Selection.of(request, List.of(), skip, limit);
        return List.of();
    }

    @GET
    @Path("/notifiers")
    @Operation(hidden = true)
    public Notifiers notifiers() {
        return new Notifiers(false);
    }

    private static <T> T only(List<T> found, String kind) {
        return found.stream()
                .findAny()
                .orElseThrow(() ->
                        Problem.of(404, "there is no " + kind + " of that id").toException());
    }
}
