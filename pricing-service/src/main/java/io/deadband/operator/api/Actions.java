package io.deadband.operator.api;

import io.deadband.events.Entry;
import io.deadband.http.Callers;
import io.deadband.operator.internal.DayEntries;
import io.deadband.service.internal.MarketClock;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.UUID;

/** Logs who did what, where a request names its actor. */
@Singleton
class Actions {
    private final CurrentVertxRequest request;
    private final DayEntries journal;
    private final MarketClock clock;

    Actions(CurrentVertxRequest request, DayEntries journal, MarketClock clock) {
        this.request = request;
        this.journal = journal;
        this.clock = clock;
    }

    /** Call it once the action is in the journal, so that one that is refused leaves no line. */
    void log(String site, LocalDate day, String what) throws InterruptedException {
        journal.send(Callers.actor(request.getCurrent())
                .map(actor -> new Entry.Noted(UUID.randomUUID(), site, day, clock.instant(), actor, what))
                .stream()
                .toList());
    }

    /** The same of an action on some days, which are named after it. */
    void log(String site, Collection<LocalDate> days, String what) throws InterruptedException {
        if (!days.isEmpty()) {
            LocalDate first = Collections.min(days);
            LocalDate last = Collections.max(days);
            log(site, first, what + " " + first + (first.equals(last) ? "" : " to " + last));
        }
    }
}
