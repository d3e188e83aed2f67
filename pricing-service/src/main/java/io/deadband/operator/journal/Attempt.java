package io.deadband.operator.journal;

import io.deadband.events.Entry;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Tells a fault that the journal's next reading will mend from one that would recur on every try. */
final class Attempt {
    private static final Logger LOG = Logger.getLogger(Attempt.class);

    /** Takes a clearing to its end. */
    @FunctionalInterface
    interface Work {
        Entry.End run() throws InterruptedException;
    }

    private Attempt() {}

    /** Trouble with Kafka and a handover are thrown on. Anything else would hold up the site for good, so it fails the day. */
    static Entry.End orFail(Work work, KafkaFloor floor) throws InterruptedException {
        try {
            return work.run();
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (Journal.RefusedException | KafkaFloor.AbandonedException e) {
            return floor.fail(String.valueOf(e.getMessage()));
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            if (Thread.interrupted()) {
                throw new InterruptedException(e.toString());
            }
            LOG.error("The engine failed", e);
            return floor.fail("the engine failed: " + e);
        }
    }
}
