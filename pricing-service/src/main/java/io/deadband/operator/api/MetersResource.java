package io.deadband.operator.api;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.events.StatementStatus;
import io.deadband.files.MeterFile;
import io.deadband.files.Upload;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.http.Problem;
import io.deadband.internal.Few;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.Customers;
import io.deadband.operator.internal.DayEntries;
import io.deadband.operator.internal.MeterLimit;
import io.deadband.operator.internal.Rulings;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredBilling;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** Takes the readings of the aggregators' meters, and of the site's own. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(
        responseCode = "202",
        description = "The readings are in the journal, and each day gets its statement once they are whole")
@APIResponse(
        responseCode = "400",
        description = "The file is refused, and nothing of it is taken (application/problem+json)")
@APIResponse(responseCode = "413", description = "The body is too large, or a day would have too many readings")
public class MetersResource {
    private static final String ROUTE = "/{site}/meters";
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int DAYS_NAMED = 32;

    /** A day that the file has readings of, and where history-store shows its statement. */
    public record Day(LocalDate day, String url) {}

    /** The answer, with the statement of the last day if that is known yet. */
    public record Taken(List<Day> days, @Nullable StatementStatus statement, List<String> notices) {}

    private final Sites sites;
    private final Customers customers;
    private final MeterLimit limit;
    private final Rulings rulings;
    private final DayEntries journal;
    private final MarketClock clock;
    private final History history;
    private final Links links;
    private final Actions actions;

    MetersResource(
            Actions actions,
            Sites sites,
            Customers customers,
            MeterLimit limit,
            Rulings rulings,
            DayEntries journal,
            History history,
            Links links,
            MarketClock clock) {
        this.actions = actions;
        this.sites = sites;
        this.customers = customers;
        this.limit = limit;
        this.rulings = rulings;
        this.journal = journal;
        this.clock = clock;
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
        SortedMap<LocalDate, List<Readings>> days =
                MeterFile.readWithTheSite(file, site, other -> customers.has(id, other, history), notices::add);
        boolean billsNobody =
                days.values().stream().flatMap(List::stream).allMatch(each -> SiteMeters.isOne(each.aggregator()));
        if (billsNobody
                && !days.isEmpty()
                && !site.aggregators().isEmpty()
                && site.schedule().isEmpty()) {
            notices.add(file.name()
                    + ": has only the site's own meters, which bill nobody. An aggregator's column begins with its id and a dot, as in \""
                    + site.aggregators().get(0).id() + ".\"");
        }
        limit.admit(id, days).ifPresent(why -> {
            throw Problem.of(413, why).toException();
        });
        Instant now = clock.instant();
        List<Entry.Metered> lots = days.entrySet().stream()
                .flatMap(day -> Entry.Metered.of(id, day.getKey(), Readings.arriving(day.getValue(), now)).stream())
                .toList();
        journal.send(lots);
        actions.log(id, days.keySet(), "sent readings of");
        if (lots.isEmpty()) {
            notices.add(file.name() + ": has no reading in any row");
        }
        return new Taken(
                days.keySet().stream()
                        .map(day -> new Day(day, links.statement(id, day)))
                        .toList(),
                lots.isEmpty() ? null : awaitStatement(site, lots, notices).orElse(null),
                notices);
    }

    /** So that a correction sent next is a version of its own. */
    private Optional<StatementStatus> awaitStatement(Site site, List<Entry.Metered> lots, List<String> notices)
            throws InterruptedException {
        Entry.Metered last = lots.get(lots.size() - 1);
        try {
            if (history.await(sql -> Optional.of(last.id()).filter(history.statements(sql)::has), PATIENCE)
                    .isEmpty()) {
                return Optional.empty();
            }
            List<LocalDate> days = history.ask(sql -> new StoredBilling(sql)
                    .metered(
                            site.id(),
                            lots.stream().map(Entry.Metered::day).distinct().toList()));
            List<Entry.Ruled> due =
                    history.ask(sql -> rulings.due(sql, site, lots.get(0).day(), last.day(), true)).stream()
                            .filter(ruled -> days.contains(ruled.day()))
                            .toList();
            journal.send(due);
            UUID awaited = due.isEmpty() ? last.id() : due.get(due.size() - 1).id();
            LocalDate day = days.isEmpty() ? last.day() : days.get(days.size() - 1);
            Optional<StatementStatus> status = history.await(
                    sql -> Optional.of(history.statements(sql).status(site.id(), day, awaited))
                            .filter(StatementStatus::current),
                    PATIENCE);
            nameHeld(site, days, notices);
            return status;
        } catch (JdbiException e) {
            return Optional.empty();
        }
    }

    /** The answer has only the last day's statement, so it says which of the days before have readings that are held. */
    private void nameHeld(Site site, List<LocalDate> days, List<String> notices) throws InterruptedException {
        for (LocalDate day : days.subList(Math.max(0, days.size() - DAYS_NAMED), Math.max(0, days.size() - 1))) {
            List<String> held = history.ask(sql -> history.statements(sql).status(site.id(), day, null))
                    .held();
            if (!held.isEmpty()) {
                notices.add(day + ": " + Few.clauses(held, 1));
            }
        }
    }
}
