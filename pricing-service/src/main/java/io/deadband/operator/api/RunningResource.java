package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.events.internal.SetPoints;
import io.deadband.events.internal.SiteStatus;
import io.deadband.files.GridPrices;
import io.deadband.files.Upload;
import io.deadband.http.Problem;
import io.deadband.internal.Few;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.DayEntries;
import io.deadband.operator.internal.schedule.Attention;
import io.deadband.operator.internal.schedule.SiteSchedules;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Converter;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredSetPoints;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** A site as it runs: its grid prices, its set points, and what needs a person. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "404", description = "There is no such site (application/problem+json)")
public class RunningResource {
    private static final String PRICES = "/{site}/grid-prices";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** The days that a file had whole prices for. */
    public record Priced(List<LocalDate> days, List<String> notices) {}

    private final Sites sites;
    private final History history;
    private final DayEntries journal;
    private final Attention attention;
    private final SiteSchedules schedules;
    private final MarketClock clock;
    private final Actions actions;

    RunningResource(
            Actions actions,
            Sites sites,
            History history,
            DayEntries journal,
            Attention attention,
            SiteSchedules schedules,
            MarketClock clock) {
        this.actions = actions;
        this.sites = sites;
        this.history = history.atOnce();
        this.journal = journal;
        this.attention = attention;
        this.schedules = schedules;
        this.clock = clock;
    }

    @POST
    @Path(PRICES)
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(summary = "Send day-ahead prices, as the body or as the part 'grid_prices'. A day's last prices count")
    @APIResponse(responseCode = "202", description = "The prices are in the journal")
    public Priced take(@RestPath String site, @RestQuery @Nullable String zone, byte @Nullable [] file)
            throws InterruptedException {
        return accept(site, zone, new Upload("grid_prices", file == null ? new byte[0] : file));
    }

    @POST
    @Path(PRICES)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    public Priced takePart(
            @RestPath String site, @RestQuery @Nullable String zone, @RestForm("grid_prices") @Nullable FileUpload file)
            throws InterruptedException {
        return accept(
                site,
                zone,
                Requests.uploadIfAny(file)
                        .orElseThrow(() -> Problem.of(400, "the form has no file named grid_prices")
                                .toException()));
    }

    private Priced accept(String id, @Nullable String zone, Upload file) throws InterruptedException {
        Site site = Requests.site(sites, id);
        List<String> notices = Requests.notices(List.of("zone"), List.of("grid_prices"));
        GridPrices prices = GridPrices.read(file, site, zone);
        List<Entry.Supplied> days = prices.wholeDays().stream()
                .map(day -> new Entry.Supplied(UUID.randomUUID(), id, day.day(), clock.instant(), day, false, false))
                .toList();
        notices.addAll(prices.notices());
        journal.send(days);
        actions.log(id, days.stream().map(Entry.Supplied::day).toList(), "sent grid prices of");
        try {
            UUID last = days.get(days.size() - 1).id();
            history.await(sql -> Optional.of(last).filter(history.statements(sql)::has), PATIENCE);
            List<String> cleared = history
                    .ask(sql -> new StoredTimeline(sql, id)
                            .settledDays(
                                    days.get(0).day(), days.get(days.size() - 1).day()))
                    .stream()
                    .map(LocalDate::toString)
                    .toList();
            if (!cleared.isEmpty()) {
                notices.add("the tariff of " + Few.names(cleared, 5) + " is settled, and stands");
            }
            if (sites.scheduled(id).isPresent() && days.get(0).day().isBefore(site.dayAt(clock.instant()))) {
                notices.add("a day that is over also keeps its plan, and the cost that was reckoned for it");
            }
        } catch (JdbiException e) {
            // The prices are in the journal, which is all that was promised.
        }
        return new Priced(days.stream().map(Entry.Supplied::day).toList(), notices);
    }

    @GET
    @Path("/{site}/setpoints")
    @Operation(summary = "What each unit should do now and next")
    @APIResponse(responseCode = "200", description = "The set points, each until the end of its slot")
    @APIResponse(responseCode = "409", description = "The present slot has no plan (application/problem+json)")
    public SetPoints setPoints(@RestPath String site) throws InterruptedException {
        Site known = Requests.site(sites, site);
        Instant now = clock.instant();
        return history.ask(sql -> StoredSetPoints.at(sql, known, now))
                .orElseThrow(() -> Problem.of(409, known.dayAt(now) + " has no plan, so there are no set points")
                        .toException());
    }

    @GET
    @Path("/{site}/status")
    @Operation(summary = "The market's time, what needs a person, and the outages that have not ended")
    @APIResponse(responseCode = "200", description = "The status")
    @Parameter(
            name = "brief",
            in = ParameterIn.QUERY,
            description = "true to leave out what needs a person, which takes most of the time",
            schema = @Schema(type = SchemaType.BOOLEAN))
    public SiteStatus status(@RestPath String site) throws InterruptedException {
        Site known = Requests.site(sites, site);
        Instant idleAt = schedules.idleAt(site).orElse(null);
        Instant now = clock.instant();
        return new SiteStatus(
                site,
                now.atZone(known.timezone()).toOffsetDateTime(),
                sites.scheduled(site).isPresent(),
                Requests.flag("brief", false) ? List.of() : attention.of(known, now),
                history.ask(sql -> new StoredTimeline(sql, site).outages()).downtimesAfter(now),
                idleAt,
                known.converters().stream().map(Converter::name).toList(),
                known.timezone());
    }
}
