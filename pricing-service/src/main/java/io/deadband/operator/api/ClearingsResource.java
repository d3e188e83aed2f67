package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.operator.Records;
import io.deadband.operator.history.History;
import io.deadband.operator.history.RequestState;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Stops a clearing before it is awarded. */
@Path("/v1/clearings/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class ClearingsResource {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final History history;
    private final KafkaClients kafka;
    private final Actions actions;

    ClearingsResource(Actions actions, History history, KafkaClients kafka) {
        this.actions = actions;
        this.history = history.atOnce();
        this.kafka = kafka;
    }

    @DELETE
    @Operation(summary = "Abandon a waiting or open clearing; those who had an offer get a cancellation")
    @APIResponse(responseCode = "200", description = "It has failed, now or before")
    @APIResponse(responseCode = "202", description = "It will stop, unless it settles first; ask for its status")
    @APIResponse(responseCode = "404", description = "There is no such clearing")
    @APIResponse(responseCode = "409", description = "It has settled, and its awards stand")
    public RestResponse<RequestState> abandon(@RestPath String id, UriInfo address) throws InterruptedException {
        // Whatever was meant by one, such as a dry run, this cannot be undone.
        address.getQueryParameters().keySet().stream().findFirst().ifPresent(name -> {
            throw Problem.of(400, "this route has no parameter, but got \"" + name + "\"; nothing was abandoned")
                    .toException();
        });
        RequestState state = history.stateOf(Parameters.id("id", id))
                .orElseThrow(() -> Problem.of(404, "there is no clearing " + id).toException());
        if (!state.hasEnded()) {
            try (var outbox = new Outbox(kafka)) {
                outbox.send(Records.journal(state.site(), new Entry.Abandoned(state.id())));
                outbox.flush();
            }
            actions.log(state.site(), state.day(), "abandoned a clearing of " + state.day());
            state = history.awaitState(state.id(), RequestState::hasEnded, PATIENCE)
                    .orElse(state);
        }
        if (state.status().equals("settled")) {
            throw Problem.of(
                            409,
                            state.day()
                                    + " has settled, and its awards stand. To replace them, send a corrected forecast")
                    .toException();
        }
        return RestResponse.status(state.hasEnded() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED, state);
    }
}
