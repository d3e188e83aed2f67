package io.deadband.operator.internal.mqtt;

import io.deadband.operator.internal.schedule.ScheduleGauges;
import io.deadband.service.Causes;
import io.deadband.site.Site;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/**
 * One site's link to its plant, while this replica holds the site. It has a thread for each thing that may be away: one talks
 * to the broker, one writes to the journal, and one waits for PostgreSQL to have the site's news.
 */
public final class PlantLink {

    private static final Logger LOG = Logger.getLogger(PlantLink.class);
    private static final Duration TURN = Duration.ofMillis(100);
    private static final Duration AFTER_A_FAILURE = Duration.ofSeconds(5);

    /** Waits until PostgreSQL has all that this replica has read of the site. */
    public interface CatchUp {
        void await() throws InterruptedException;
    }

    private interface Turn {
        void take() throws InterruptedException;
    }

    private enum State {
        OPEN,
        HANDED_OVER,
        WITHDRAWN
    }

    private final AtomicBoolean woken = new AtomicBoolean();
    private final AtomicBoolean toPublish = new AtomicBoolean();
    private final AtomicBoolean toRecord = new AtomicBoolean();
    private final LinkedSite site;
    private final BrokerLine line;
    private final Briefing briefing;
    private final Recorder recorder;
    private final ScheduleGauges gauges;
    private final Thread watcher;
    private @Nullable Site briefed;
    private volatile State state = State.OPEN;

    PlantLink(
            LinkedSite site,
            BrokerLine line,
            Briefing briefing,
            Recorder recorder,
            ScheduleGauges gauges,
            CatchUp database) {
        this.site = site;
        this.line = line;
        this.briefing = briefing;
        this.recorder = recorder;
        this.gauges = gauges;
        watcher = thread("news", () -> watch(database), () -> {});
    }

    void start() {
        watcher.start();
        thread("broker", this::publish, this::leave).start();
        thread("journal", this::record, this::record).start();
    }

    /** Hears that the journal has news of the site. */
    public void wake() {
        woken.set(true);
    }

    /** Takes the site as its file stands now. Returns false if that has another prefix, which needs a new link. */
    public boolean follow(Site edited) {
        return site.follow(edited);
    }

    /** Ends the link, and leaves its set points to run out, since they are still right. */
    public void handOver() {
        end(State.HANDED_OVER);
    }

    /** Ends the link, and takes its set points and its plan away. */
    public void withdraw() {
        end(State.WITHDRAWN);
    }

    private void end(State last) {
        state = last;
        watcher.interrupt();
    }

    private void watch(CatchUp database) throws InterruptedException {
        if (woken.getAndSet(false)) {
            database.await();
            toPublish.set(true);
            toRecord.set(true);
        }
    }

    /** The set points do not wait for the status. */
    private void publish() throws InterruptedException {
        Site now = site.get();
        line.keepUp();
        if (toPublish.getAndSet(false) || !now.equals(briefed)) {
            briefing.outdate();
        }
        briefed = now;
        briefing.readPlan(now, LinkedSite.mqtt(now));
        line.publish(briefing.messages());
        briefing.readStatus(now, LinkedSite.mqtt(now)).ifPresent(items -> gauges.published(now.id(), items));
    }

    private void leave() throws InterruptedException {
        gauges.unpublished(site.get().id());
        try (line) {
            if (state == State.WITHDRAWN) {
                line.publish(Map.of());
            }
        }
    }

    private void record() throws InterruptedException {
        recorder.takeTurn(site.get(), toRecord.getAndSet(false));
        if (recorder.hasStoredNotes()) {
            toPublish.set(true);
        }
    }

    private Thread thread(String purpose, Turn turn, Turn last) {
        var thread = new Thread(
                () -> repeat(turn, last), "mqtt-" + purpose + "-" + site.get().id());
        thread.setDaemon(true);
        return thread;
    }

    private void repeat(Turn turn, Turn last) {
        try {
            while (state == State.OPEN) {
                Thread.sleep((succeeds(turn) ? TURN : AFTER_A_FAILURE).toMillis());
            }
            succeeds(last);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean succeeds(Turn turn) throws InterruptedException {
        try {
            turn.take();
            return true;
        } catch (JdbiException e) {
            LOG.warnf("%s waits for the database: %s", Thread.currentThread().getName(), Causes.summary(e));
            return false;
        } catch (RuntimeException e) {
            LOG.warnf(e, "%s failed, and tries again", Thread.currentThread().getName());
            return false;
        }
    }
}
