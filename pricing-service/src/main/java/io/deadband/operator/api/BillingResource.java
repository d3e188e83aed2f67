package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.events.Ruling;
import io.deadband.events.StatementStatus;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.Customers;
import io.deadband.operator.internal.DayEntries;
import io.deadband.operator.internal.Months;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The operator's decisions on the bills. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "404", description = "There is no such site (application/problem+json)")
public class BillingResource {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Sites sites;
    private final Customers customers;
    private final DayEntries journal;
    private final Months months;
    private final History history;
    private final MarketClock clock;
    private final Actions actions;

    BillingResource(
            Actions actions,
            Sites sites,
            Customers customers,
            DayEntries journal,
            Months months,
            History history,
            MarketClock clock) {
        this.actions = actions;
        this.sites = sites;
        this.customers = customers;
        this.journal = journal;
        this.months = months;
        this.history = history.atOnce();
        this.clock = clock;
    }

    @POST
    @Path("/{site}/days/{day}/meters/accept")
    @Operation(
            summary =
                    "Say that a day's held readings are true, or those of one aggregator. Later ones are checked as ever")
    @APIResponse(responseCode = "200", description = "The day's statement, as it stands with them")
    public StatementStatus accept(@RestPath String site, @RestPath String day, @RestQuery @Nullable String aggregator)
            throws InterruptedException {
        String id = Requests.site(sites, site).id();
        LocalDate date = Parameters.date("day", day);
        refuseOtherParameters(List.of("aggregator"));
        if (aggregator != null && !customers.has(id, aggregator, history)) {
            throw Parameters.bad("aggregator", aggregator, "the id of one of the site's");
        }
        Entry.Ruled ruled = Entry.Ruled.of(id, date, clock.instant(), Ruling.accept(aggregator));
        journal.send(List.of(ruled));
        actions.log(
                id, date, "accepted the held readings of " + (aggregator == null ? "" : aggregator + " on ") + date);
        return history.await(
                        sql -> Optional.of(history.statements(sql).status(id, date, ruled.id()))
                                .filter(StatementStatus::current),
                        PATIENCE)
                .orElseThrow(() -> Problem.of(503, "the readings are accepted, but their statement is not recorded yet")
                        .toException());
    }

    @POST
    @Path("/{site}/months/{month}/close")
    @Operation(
            summary = "Fix a month's amounts for good. A day that was never cleared is billed at the reference tariff")
    @APIResponse(
            responseCode = "200",
            description =
                    "The month is closed, with what each aggregator pays. With dry_run=true, only what they would pay, and notices")
    @APIResponse(responseCode = "409", description = "What is missing; nothing is changed (application/problem+json)")
    public Response close(@RestPath String site, @RestPath String month, @RestQuery("dry_run") @Nullable String dryRun)
            throws InterruptedException {
        Site known = Requests.site(sites, site);
        refuseOtherParameters(List.of("dry_run"));
        YearMonth asked = Parameters.month("month", month);
        if (dryRun != null && Parameters.flag("dry_run", dryRun)) {
            return Response.ok(months.preview(known, asked)).build();
        }
        Months.Closed closed = months.close(known, asked);
        actions.log(site, asked.atDay(1), "closed " + asked);
        return Response.ok(closed).build();
    }

    /** Neither can be undone, so a misspelt parameter must not widen it. */
    private static void refuseOtherParameters(List<String> known) {
        List<String> unknown = Requests.notices(known, List.of());
        if (!unknown.isEmpty()) {
            throw Problem.of(400, "nothing was done, since " + unknown.get(0).replace(" and was ignored", ""))
                    .toException();
        }
    }
}
