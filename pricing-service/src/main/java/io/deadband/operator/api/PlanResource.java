package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.events.ReplanStatus;
import io.deadband.events.internal.PackedReplans;
import io.deadband.files.Upload;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.operator.Records;
import io.deadband.operator.history.History;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import io.deadband.stored.StoredPlans;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Takes news of a day that is under way, and answers with the rest of it planned again. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "The day's new plan")
@APIResponse(responseCode = "202", description = "The news is in the journal, and its plan will follow")
@APIResponse(responseCode = "400", description = "A file or a parameter is refused (application/problem+json)")
@APIResponse(responseCode = "409", description = "The day has no settled plan, or the slot is past")
public class PlanResource {
    private static final String ROUTE = "/{site}/days/{day}/plan";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /**
     * The day, and what the request says without a file.
     *
     * @param slot the first to plan again
     * @param trip converters that are out, or held to {@code max_kw}, for good or {@code until} some time
     * @param back converters that are back
     */
    public record Options(
            @RestPath String site,
            @RestPath String day,
            @RestQuery @Nullable String slot,
            @RestQuery List<String> trip,
            @RestQuery("max_kw") @Nullable String maxKw,
            @RestQuery @Nullable String until,
            @RestQuery List<String> back) {}

    /** The answer, with no plan if that is not ready yet. */
    public record Planned(@Nullable ReplanStatus plan, List<String> notices) {}

    private final KafkaClients kafka;
    private final History history;
    private final Clock clock;

    PlanResource(KafkaClients kafka, History history, Clock clock) {
        this.kafka = kafka;
        this.history = history.atOnce();
        this.clock = clock;
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary =
                    "Plan the rest of a day again. Send measured loads as the body, or any of the parts 'measured', 'state' and 'forecast'")
    public RestResponse<Planned> replan(@BeanParam Options options, byte @Nullable [] measured)
            throws InterruptedException {
        return accept(
                options,
                new News.Files(
                        Optional.ofNullable(measured)
                                .filter(file -> file.length > 0)
                                .map(file -> new Upload("measured", file)),
                        Optional.empty(),
                        Optional.empty()));
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public RestResponse<Planned> replanFromParts(
            @BeanParam Options options,
            @RestForm @Nullable FileUpload measured,
            @RestForm @Nullable FileUpload state,
            @RestForm @Nullable FileUpload forecast)
            throws InterruptedException {
        return accept(
                options,
                new News.Files(
                        Requests.uploadIfAny(measured), Requests.uploadIfAny(state), Requests.uploadIfAny(forecast)));
    }

    private RestResponse<Planned> accept(Options options, News.Files files) throws InterruptedException {
        String site = Parameters.name("site", options.site());
        LocalDate day = Parameters.date("day", options.day());
        List<String> notices = Requests.notices(
                List.of("slot", "trip", "max_kw", "until", "back"), List.of("measured", "state", "forecast"));
        StoredPlans.DayAhead settled = history.ask(sql -> new StoredPlans(sql).dayAhead(site, day))
                .orElseThrow(() -> Problem.of(
                                409,
                                "the site \"" + site + "\" has no settled plan for " + day
                                        + " to start from. One stored by version 0.1 must be cleared anew")
                        .toException());
        var news = new Entry.Updated(
                UUID.randomUUID(),
                site,
                day,
                new News(settled.site(), settled.plan().served().slots(), notices::add)
                        .read(options, files, clock.instant()));
        try (var outbox = new Outbox(kafka)) {
            outbox.send(Records.journal(site, PackedReplans.pack(news)));
            outbox.flush();
        }
        Optional<StoredPlans.Answered> answer =
                history.await(sql -> new StoredPlans(sql).answerTo(news.id()), PATIENCE);
        answer.map(StoredPlans.Answered::failure).ifPresent(failure -> {
            throw Problem.of(409, failure).toException();
        });
        return RestResponse.status(
                answer.isPresent() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED,
                new Planned(answer.map(StoredPlans.Answered::plan).orElse(null), notices));
    }
}
