package io.deadband.history.internal.tenant;

import io.deadband.history.analysis.DeliveryResource;
import io.deadband.history.analysis.Views;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.stored.internal.StoredAccount;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What the tenant's page shows. The guard lets an aggregator reach only its own id, and an analyst any. */
@Path("/v1/aggregators")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "What was asked for")
@APIResponse(responseCode = "403", description = "The token is another aggregator's (application/problem+json)")
@APIResponse(
        responseCode = "404",
        description = "The aggregator has no such site, tariff or statement (application/problem+json)")
public class TenantResource {
    private static final String ACCOUNT = "/{id}/sites/{site}";
    private static final String CSV = "text/csv;qs=0.5";

    private final Accounts accounts;
    private final Views views;
    private final DeliveryResource statements;

    TenantResource(Accounts accounts, Views views, DeliveryResource statements) {
        this.accounts = accounts;
        this.views = views;
        this.statements = statements;
    }

    @GET
    @Operation(summary = "The caller's own accounts, with their names; for an analyst, everybody's")
    public List<Accounts.Account> accounts(RoutingContext request) {
        return accounts.of(request);
    }

    @GET
    @Path(ACCOUNT + "/days/{day}")
    @Operation(summary = "A day's tariff and best hours, with the aggregator's award and its load so far")
    public TenantDay day(@RestPath String id, @RestPath String site, @RestPath String day) {
        LocalDate date = Parameters.date("day", day);
        accounts.require(id, site);
        return views.read(handle -> {
                    var account = new StoredAccount(handle, site, date, id);
                    return account.inForce().map(deal -> TenantDay.of(site, deal, account.soundKw(deal)));
                })
                .orElseThrow(
                        () -> Problem.of(404, day + " has no settled prices").toException());
    }

    @GET
    @Path(ACCOUNT + "/days/{day}/statement")
    @Operation(summary = "A day's latest statement by carrier, or that of version; as CSV, by slot")
    public TenantStatement statement(
            @RestPath String id, @RestPath String site, @RestPath String day, @RestQuery @Nullable String version) {
        TenantStatement.Issued issued = issued(id, site, day, version);
        return TenantStatement.of(issued, itemise(issued));
    }

    @GET
    @Path(ACCOUNT + "/days/{day}/statement")
    @Produces(CSV)
    public List<StatementRow> statementBySlot(
            @RestPath String id, @RestPath String site, @RestPath String day, @RestQuery @Nullable String version) {
        return itemise(issued(id, site, day, version))
                .map(StatementRow::of)
                .orElseThrow(() -> Problem.of(404, "the prices of " + day + " are no longer kept")
                        .toException());
    }

    @GET
    @Path(ACCOUNT + "/months")
    @Operation(summary = "What each month comes to, the latest first")
    public List<DeliveryResource.MonthStatement> months(@RestPath String id, @RestPath String site) {
        accounts.require(id, site);
        return views.list(
                DeliveryResource.MonthStatement.class,
                "select * from market.monthly_statement where site = ? and aggregator = ? order by month desc",
                site,
                id);
    }

    @GET
    @Path(ACCOUNT + "/months/{month}")
    @Produces({MediaType.APPLICATION_JSON, CSV})
    @Operation(summary = "The days and adjustments that make up a month")
    public List<DeliveryResource.DayStatement> month(
            @RestPath String id, @RestPath String site, @RestPath String month) {
        accounts.require(id, site);
        return statements.month(site, id, month);
    }

    private TenantStatement.Issued issued(String id, String site, String day, @Nullable String version) {
        LocalDate date = Parameters.date("day", day);
        int number = version == null ? 0 : Parameters.count("version", version);
        accounts.require(id, site);
        return views.list(TenantStatement.Issued.class, """
                        select *, coalesce(clearing_id <> market.in_force(site, day), false) as cleared_anew from market.statement_history
                        where site = ? and aggregator = ? and day = ? and (version = ? or (? = 0 and latest_version))""", site, id, date, number, number).stream()
                .findAny()
                .orElseThrow(() -> Problem.of(
                                404,
                                day + " has no "
                                        + (version == null ? "statement yet" : "such version of its statement"))
                        .toException());
    }

    private Optional<StoredAccount.Itemised> itemise(TenantStatement.Issued issued) {
        return views.read(handle -> new StoredAccount(handle, issued.site(), issued.day(), issued.aggregator())
                .itemise(issued.version(), issued.clearingId()));
    }
}
