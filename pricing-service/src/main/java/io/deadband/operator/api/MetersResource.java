package io.deadband.operator.api;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.events.StatementStatus;
import io.deadband.files.MeterFile;
import io.deadband.files.Upload;
import io.deadband.http.Problem;
import io.deadband.operator.Records;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import io.deadband.site.Site;
import io.deadband.stored.StoredStatements;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** Takes the readings of the aggregators' meters. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(
        responseCode = "202",
        description = "The readings are in the journal, and each day gets its statement once they are whole")
@APIResponse(
        responseCode = "400",
        description = "The file is refused, and nothing of it is taken (application/problem+json)")
public class MetersResource {
    private static final String ROUTE = "/{site}/meters";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A day that the file has readings of, and where history-store shows its statement. */
    public record Day(LocalDate day, String url) {}

    /** The answer, with the statement of the last day if that is known yet. */
    public record Taken(List<Day> days, @Nullable StatementStatus statement, List<String> notices) {}

    private final Sites sites;
    private final KafkaClients kafka;
    private final History history;
    private final Links links;

    MetersResource(Sites sites, KafkaClients kafka, History history, Links links) {
        this.sites = sites;
        this.kafka = kafka;
        this.history = history.atOnce();
        this.links = links;
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(summary = "Send readings, as the body or as the part 'meters'. They may be late, partial or corrections")
    public Taken take(@RestPath String site, byte @Nullable [] file) throws InterruptedException {
        return accept(site, new Upload("meters", file == null ? new byte[0] : file));
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    public Taken takePart(@RestPath String site, @RestForm @Nullable FileUpload meters) throws InterruptedException {
        return accept(
                site,
                Requests.uploadIfAny(meters)
                        .orElseThrow(() -> Problem.of(400, "the form has no file named meters")
                                .toException()));
    }

    private Taken accept(String id, Upload file) throws InterruptedException {
        Site site = Requests.site(sites, id);
        List<String> notices = Requests.notices(List.of(), List.of("meters"));
        SortedMap<LocalDate, List<Readings>> days = MeterFile.read(file, site, notices::add);
        List<Entry.Metered> lots = days.entrySet().stream()
                .flatMap(day -> Entry.Metered.of(id, day.getKey(), day.getValue()).stream())
                .toList();
        try (var outbox = new Outbox(kafka)) {
            lots.forEach(lot -> outbox.send(Records.journal(id, lot)));
            outbox.flush();
        }
        return new Taken(
                days.keySet().stream()
                        .map(day -> new Day(day, links.statement(id, day)))
                        .toList(),
                lots.isEmpty()
                        ? null
                        : awaitStatement(lots.get(lots.size() - 1)).orElse(null),
                notices);
    }

    /** So that a correction sent next is a version of its own. */
    private Optional<StatementStatus> awaitStatement(Entry.Metered lot) throws InterruptedException {
        try {
            return history.await(
                    sql -> Optional.of(new StoredStatements(sql).status(lot.site(), lot.day(), lot.id()))
                            .filter(StatementStatus::current),
                    PATIENCE);
        } catch (JdbiException e) {
            return Optional.empty();
        }
    }
}
