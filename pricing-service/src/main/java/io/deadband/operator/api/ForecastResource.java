package io.deadband.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.events.Entry;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.GridPrices;
import io.deadband.files.Upload;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.internal.Fairness;
import io.deadband.operator.Sites;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jspecify.annotations.Nullable;

/** Takes forecasts in any form that the command line does. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "A dry run: prices and a plan for the expected response")
@APIResponse(responseCode = "202", description = "Every day of the forecast is in the journal and will be cleared")
@APIResponse(
        responseCode = "400",
        description = "The file or a parameter is refused, and no day is taken (application/problem+json)")
@APIResponse(responseCode = "404", description = "There is no such site")
@APIResponse(
        responseCode = "409",
        description =
                "A site with a schedule has begun the day, or with rebill=false a billed day would be cleared anew. No day is taken")
@APIResponse(responseCode = "413", description = "The body, the site or a day is over its size limit")
public class ForecastResource {
    static final List<String> IN_QUERY =
            List.of("from", "days", "method", "cold", "zone", "dry_run", "rebill", "reopen");
    static final List<String> IN_FORM = List.of("forecast", "grid_prices", "state");
    private static final String ROUTE = "/{site}/forecasts";

    /** The site and the options of a request, which mean what the command line's do. */
    public record Options(
            @RestPath String site,
            @RestQuery @Nullable String from,
            @RestQuery @Nullable String days,
            @RestQuery @DefaultValue("gd-drpr") String method,
            @RestQuery @DefaultValue("false") String cold,
            @RestQuery @Nullable String zone) {}

    /**
     * The days taken, and what was assumed in reading them.
     *
     * @param days the days of a dry run, which takes none; otherwise left out
     */
    public record Accepted(
            List<Submissions.Ticket> clearings,
            List<String> notices,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<DryRuns.Day> days) {
        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public Accepted(List<Submissions.Ticket> clearings, List<String> notices) {
            this(clearings, notices, List.of());
        }
    }

    private final Sites sites;
    private final Submissions submissions;
    private final DryRuns dryRuns;
    private final Rebillings rebillings;
    private final SentForecasts sent;
    private final Actions actions;

    ForecastResource(
            Actions actions,
            Sites sites,
            Submissions submissions,
            DryRuns dryRuns,
            Rebillings rebillings,
            SentForecasts sent) {
        this.actions = actions;
        this.sent = sent;
        this.rebillings = rebillings;
        this.dryRuns = dryRuns;
        this.sites = sites;
        this.submissions = submissions;
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(
            summary =
                    "Clear the days of a forecast file, sent as the body or as the part 'forecast' beside 'grid_prices' and 'state'")
    @Parameter(
            name = "dry_run",
            in = ParameterIn.QUERY,
            description = "true to look without offering or storing",
            schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(
            name = "rebill",
            in = ParameterIn.QUERY,
            description = "false to refuse a forecast that would clear a billed day anew",
            schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(
            name = "reopen",
            in = ParameterIn.QUERY,
            description = "true to clear a day that has begun on a site with a schedule",
            schema = @Schema(type = SchemaType.BOOLEAN))
    public Accepted submit(@BeanParam Options options, byte @Nullable [] file) throws InterruptedException {
        return accept(options, new Upload("forecast", file == null ? new byte[0] : file), null, null);
    }

    @POST
    @Path(ROUTE)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    public Accepted submitParts(
            @BeanParam Options options,
            @RestForm @Nullable FileUpload forecast,
            @RestForm("grid_prices") @Nullable FileUpload gridPrices,
            @RestForm @Nullable FileUpload state)
            throws InterruptedException {
        if (forecast == null) {
            throw Problem.of(400, "the form has no file named forecast").toException();
        }
        return accept(
                options,
                Requests.upload(forecast),
                Requests.uploadIfAny(gridPrices).orElse(null),
                Requests.uploadIfAny(state).orElse(null));
    }

    /** The same with no measured state. */
    public Accepted submitParts(Options options, @Nullable FileUpload forecast, @Nullable FileUpload gridPrices)
            throws InterruptedException {
        return submitParts(options, forecast, gridPrices, null);
    }

    /** A dry run is answered in full, so there is nothing accepted for later. */
    @ServerResponseFilter
    void markDryRun(ContainerResponseContext response) {
        if (response.getEntity() instanceof Accepted answer && !answer.days().isEmpty()) {
            response.setStatus(200);
        }
    }

    private Accepted accept(Options options, Upload forecast, @Nullable Upload gridPrices, @Nullable Upload state)
            throws InterruptedException {
        Site site = Requests.site(sites, options.site());
        OtherParameters other = Requests.otherParameters(IN_QUERY, IN_FORM);
        Method method = Method.named(options.method())
                .orElseThrow(() -> Parameters.bad("method", options.method(), "one of " + List.of(Method.values())));
        boolean cold = Parameters.flag("cold", options.cold());
        var range = new DayRange(
                options.from() == null ? null : Parameters.date("from", options.from()),
                options.days() == null ? null : Parameters.count("days", options.days()));
        List<String> notices = new ArrayList<>(other.notices());
        notices.addAll(sites.notices(site.id()));
        SentForecasts.Read read = sent.read(
                site,
                forecast,
                gridPrices == null ? null : GridPrices.read(gridPrices, site, options.zone()),
                range,
                other.dryRun() || Requests.flag("reopen", false),
                notices);
        if (read.days().isEmpty()) {
            if (other.dryRun() || state != null) {
                throw Problem.of(
                                409,
                                "no day of the file can be cleared yet, so it can have no "
                                        + (state == null ? "dry run" : "state")
                                        + ". It needs grid prices and an electric load")
                        .toException();
            }
            return taken(site, read, List.of(), notices);
        }
        List<Forecast> opened = ForecastFile.opened(read.days(), read.fileStart(), site, state, notices::add);
        notices.addAll(Fairness.notices(site, opened.get(0)));
        List<Entry.Requested> requests = new ArrayList<>();
        for (Entry.Inputs inputs : submissions.requests(site, opened, method, cold)) {
            requests.add(sent.request(inputs, notices));
        }
        notices.addAll(rebillings.notices(
                site,
                requests.stream().map(Entry.Requested::inputs).toList(),
                other.dryRun() || Requests.flag("rebill", true)));
        return other.dryRun()
                ? new Accepted(List.of(), notices, dryRuns.run(site, opened, method, cold))
                : taken(site, read, requests, notices);
    }

    private Accepted taken(Site site, SentForecasts.Read read, List<Entry.Requested> requests, List<String> notices)
            throws InterruptedException {
        List<Submissions.Ticket> tickets = submissions.submit(site, read.kept(), requests);
        actions.log(
                site.id(),
                Stream.concat(
                                read.days().stream().map(Forecast::day),
                                read.kept().stream().map(Entry.Supplied::day))
                        .toList(),
                "sent a forecast of");
        return new Accepted(tickets, notices, List.of());
    }
}
