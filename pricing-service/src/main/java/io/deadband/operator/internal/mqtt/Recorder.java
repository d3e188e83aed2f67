package io.deadband.operator.internal.mqtt;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.DayEntries;
import io.deadband.operator.internal.MeterLimit;
import io.deadband.site.Site;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.StoredNotes;
import io.deadband.stored.internal.StoredTimeline;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Puts what one site's link has heard in the journal. What it cannot write now, it keeps for its next turn. */
final class Recorder {

    private final PlantReports reports = new PlantReports();
    private final List<Entry.OfDay> unsent = new ArrayList<>();
    private final Inbox inbox;
    private final LinkLog log;
    private final DayEntries journal;
    private final MeterLimit limit;
    private final History history;
    private final InstantSource clock;

    /** The last report, until PostgreSQL has it. Judging a signal before then would report the same thing twice. */
    private @Nullable UUID unstored;

    /** The last note on the link, until PostgreSQL has it. */
    private @Nullable UUID unstoredNote;

    private @Nullable String notedConnection;

    Recorder(Inbox inbox, LinkLog log, DayEntries journal, MeterLimit limit, History history, InstantSource clock) {
        this.inbox = inbox;
        this.log = log;
        this.journal = journal;
        this.limit = limit;
        this.history = history.atOnce();
        this.clock = clock;
    }

    /**
     * Readings go first, since they need no database.
     *
     * @param touched whether the site has had news since the last turn, such as a plan
     */
    void takeTurn(Site site, boolean touched) throws InterruptedException {
        send();
        Inbox.News news = inbox.take();
        reports.hear(site, news);
        for (var day : Readings.byDay(news.readings(), site.timezone()).entrySet()) {
            limit.admit(site.id(), new TreeMap<>(Map.ofEntries(day)))
                    .ifPresentOrElse(
                            why -> log.fault("of a meter", why),
                            () -> unsent.addAll(Entry.Metered.of(site.id(), day.getKey(), day.getValue())));
        }
        log.takeFaults().forEach(text -> note(site, text));
        send();
        noteConnection(site);
        if ((reports.hasNews() || (touched && reports.awaitsAPlan())) && isStored(unstored)) {
            List<Entry.OfDay> entries =
                    history.ask(sql -> reports.entries(new StoredTimeline(sql, site.id()), site, clock.instant()));
            unstored = entries.stream()
                    .filter(Entry.Reported.class::isInstance)
                    .findAny()
                    .map(Entry.OfDay::id)
                    .orElse(null);
            unsent.addAll(entries);
        }
        send();
    }

    /** Whether the notes on the link have been stored since the last call. They change the status, and wake no worker of the journal. */
    boolean hasStoredNotes() throws InterruptedException {
        if (unstoredNote == null || !isStored(unstoredNote)) {
            return false;
        }
        unstoredNote = null;
        return true;
    }

    private boolean isStored(@Nullable UUID entry) throws InterruptedException {
        return entry == null || history.ask(sql -> new StoredStatements(sql).has(entry));
    }

    private void note(Site site, String text) {
        Entry.Noted note = LinkLog.note(site, clock.instant(), text);
        unsent.add(note);
        unstoredNote = note.id();
    }

    private void noteConnection(Site site) throws InterruptedException {
        String connection = log.connection().orElse(null);
        if (connection == null) {
            return;
        }
        if (notedConnection == null) {
            notedConnection = history.ask(sql -> new StoredNotes(sql, site, LinkLog.ACTOR).last(LinkLog.BROKER))
                    .orElse("");
        }
        if (!connection.equals(notedConnection)) {
            note(site, connection);
            notedConnection = connection;
        }
    }

    /** Entries that are sent again keep their ids, so they count once. */
    private void send() throws InterruptedException {
        journal.send(unsent);
        unsent.clear();
    }
}
