package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.events.RequestLimits;
import io.deadband.http.Problem;
import io.deadband.operator.Records;
import io.deadband.operator.history.History;
import io.deadband.revision.Method;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.JdbiException;

/** Puts days to clear in the journal, in order. Once it returns, they will be cleared whatever crashes. */
@Singleton
public class Submissions {

    /**
     * One day taken.
     *
     * @param url where history-store will show how it went
     */
    public record Ticket(UUID id, LocalDate day, String url) {}

    private final KafkaClients kafka;
    private final Links links;
    private final History history;
    private final String context;
    private final Optional<Path> contextFile;
    private final RequestLimits limits;

    Submissions(
            KafkaClients kafka,
            History history,
            Links links,
            @ConfigProperty(name = "deadband.inputs-context") Optional<String> context,
            @ConfigProperty(name = "deadband.inputs-context-file") Optional<Path> contextFile,
            @ConfigProperty(name = "deadband.max-aggregators", defaultValue = "" + RequestLimits.MEASURED_AGGREGATORS)
                    int maxAggregators) {
        this.limits = new RequestLimits(maxAggregators);
        this.kafka = kafka;
        this.history = history.atOnce();
        this.contextFile = contextFile;
        this.links = links;
        this.context = context.orElse("");
    }

    List<Entry.Inputs> requests(Site site, List<Forecast> days, Method method, boolean cold) {
        return days.stream()
                .map(forecast -> inputs(site, forecast, method, cold))
                .toList();
    }

    public Entry.Inputs inputs(Site site, Forecast forecast, Method method, boolean cold) {
        return new Entry.Inputs(site, forecast, method, cold, context());
    }

    /** Why the services cannot take a day, if they cannot. */
    public Optional<String> refusal(Entry.Inputs inputs) {
        return limits.refusal(inputs);
    }

    /** @param first what goes into the journal before them, unless one is refused */
    List<Ticket> submit(Site site, List<? extends Entry> first, List<Entry.Requested> requests)
            throws InterruptedException {
        requests.forEach(request -> refusal(request.inputs()).ifPresent(why -> {
            throw Problem.of(413, why).toException();
        }));
        List<Ticket> tickets = new ArrayList<>();
        try (var outbox = new Outbox(kafka)) {
            first.forEach(entry -> outbox.send(Records.journal(site.id(), entry)));
            outbox.flush();
            for (Entry.Requested request : requests) {
                UUID id = request.clearing();
                outbox.send(Records.journal(site.id(), request));
                // One at a time, so that a failure leaves no later day ahead of an earlier one.
                outbox.flush();
                tickets.add(new Ticket(id, request.inputs().forecast().day(), links.clearing(id)));
            }
        }
        awaitRecorded(tickets);
        return tickets;
    }

    private String context() {
        try {
            return contextFile.isPresent() ? Files.readString(contextFile.get()) : context;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives history-store a moment, so that a ticket's URL answers as soon as its caller has it. */
    private void awaitRecorded(List<Ticket> tickets) throws InterruptedException {
        try {
            if (!tickets.isEmpty()) {
                history.awaitState(tickets.get(tickets.size() - 1).id(), state -> true, Duration.ofSeconds(3));
            }
        } catch (JdbiException e) {
            // The days are in the journal, which is all that was promised.
        }
    }
}
