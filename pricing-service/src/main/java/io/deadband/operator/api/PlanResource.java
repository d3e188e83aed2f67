package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.events.ReplanStatus;
import io.deadband.events.internal.PackedReplans;
import io.deadband.files.Upload;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.market.Slots;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.DayEntries;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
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

    private final Sites sites;
    private final DayEntries journal;
    private final History history;
    private final MarketClock clock;
    private final Actions actions;

    PlanResource(Actions actions, Sites sites, DayEntries journal, History history, MarketClock clock) {
        this.actions = actions;
        this.sites = sites;
        this.journal = journal;
        this.history = history.atOnce();
        this.clock = clock;
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary =
                    "Plan the rest of a day again. Send measured loads as the body, or any of the parts 'measured', 'state' and 'forecast'")
    @Parameter(
            name = "from",
            in = ParameterIn.QUERY,
            description = "The local time from which a trip or a return is announced")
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
                List.of("slot", "trip", "max_kw", "until", "back", "from"), List.of("measured", "state", "forecast"));
        sites.refresh();
        Instant now = clock.instant();
        if (sites.named(site).isEmpty() && history.ask(sql -> new StoredTimeline(sql, site).isBlank())) {
            throw Requests.noSuchSite(sites, site);
        }
        Optional<Site> scheduled = sites.scheduled(site);
        if (scheduled.filter(own -> day.isBefore(own.dayAt(now))).isPresent()) {
            throw Problem.of(409, day + " is over, and its plan never changes. Send news of the plant to today's")
                    .toException();
        }
        String from = Requests.parameter("from");
        Optional<StoredTimeline.InForce> inForce = history.ask(sql -> new StoredTimeline(sql, site).inForce(day));
        Site known = inForce.map(StoredTimeline.InForce::site)
                .or(() -> sites.named(site).filter(own -> from != null || scheduled.isPresent()))
                .orElseThrow(() -> noPlan(site, day));
        News.Read read = new News(
                        known,
                        inForce.map(StoredTimeline.InForce::slots).orElseGet(() -> Slots.of(day, known.timezone(), 15)),
                        inForce.map(own -> own.plan().from()).orElse(0),
                        scheduled.isPresent(),
                        now,
                        notices::add)
                .read(options, from, files);
        List<Entry.OfDay> entries = new ArrayList<>();
        if (!read.events().isEmpty()) {
            notices.addAll(ReportEffects.of(
                    read.events(), history.ask(sql -> new StoredTimeline(sql, site).outages()), known, now));
            entries.add(new Entry.Reported(UUID.randomUUID(), site, day, now, read.events(), inForce.isPresent()));
        }
        if (inForce.isEmpty()) {
            if (entries.isEmpty()) {
                throw noPlan(site, day);
            }
            journal.send(entries);
            actions.log(site, day, inWords(options, day));
            history.await(sql -> Optional.of(entries.get(0).id()).filter(history.statements(sql)::has), PATIENCE);
            notices.add(day + " has no plan yet. Every plan that is made will allow for this");
            return RestResponse.status(RestResponse.Status.ACCEPTED, new Planned(null, notices));
        }
        var news = new Entry.Updated(UUID.randomUUID(), site, day, read.update());
        entries.add(PackedReplans.pack(news));
        journal.send(entries);
        actions.log(site, day, inWords(options, day));
        Optional<StoredPlans.Answered> answer =
                history.await(sql -> new StoredPlans(sql).answerTo(news.id()), PATIENCE);
        answer.map(StoredPlans.Answered::failure).ifPresent(failure -> {
            throw Problem.of(409, failure).toException();
        });
        return RestResponse.status(
                answer.isPresent() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED,
                new Planned(answer.map(StoredPlans.Answered::plan).orElse(null), notices));
    }

    private static String inWords(Options options, LocalDate day) {
        List<String> news = new ArrayList<>();
        options.trip()
                .forEach(unit ->
                        news.add(unit + (options.maxKw() == null ? " out" : " held to " + options.maxKw() + " kW")));
        options.back().forEach(unit -> news.add(unit + " back"));
        String from = Requests.parameter("from");
        return news.isEmpty()
                ? "had " + day + " planned again"
                : "reported " + String.join(" and ", news) + (from == null ? "" : " from " + from)
                        + (options.until() == null ? "" : " until " + options.until());
    }

    private static RuntimeException noPlan(String site, LocalDate day) {
        return Problem.of(
                        409,
                        "the site \"" + site + "\" has no settled plan for " + day
                                + " to start from. One stored by version 0.1 must be cleared anew")
                .toException();
    }
}
