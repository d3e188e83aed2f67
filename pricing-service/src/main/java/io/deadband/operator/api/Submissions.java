package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.operator.Records;
import io.deadband.revision.Method;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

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
    private final String historyUrl;
    private final String context;

    Submissions(
            KafkaClients kafka,
            @ConfigProperty(name = "deadband.history-url") Optional<String> historyUrl,
            @ConfigProperty(name = "deadband.inputs-context") Optional<String> context) {
        this.kafka = kafka;
        this.historyUrl = historyUrl.orElse("");
        this.context = context.orElse("");
    }

    List<Ticket> submit(Site site, List<Forecast> days, Method method, boolean cold) throws InterruptedException {
        List<Ticket> tickets = new ArrayList<>();
        try (var outbox = new Outbox(kafka)) {
            for (Forecast forecast : days) {
                UUID id = UUID.randomUUID();
                outbox.send(Records.journal(
                        site.id(), new Entry.Requested(id, new Entry.Inputs(site, forecast, method, cold, context))));
                // One at a time, so that a failure leaves no later day ahead of an earlier one.
                outbox.flush();
                tickets.add(new Ticket(id, forecast.day(), historyUrl + "/v1/clearings/" + id));
            }
        }
        return tickets;
    }
}
