package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.service.Causes;
import java.util.List;

/** Where a clearing writes its steps. */
@FunctionalInterface
interface Journal {
    /** Kafka will not take these records, and would refuse them again. Nothing of them was written. */
    final class RefusedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        RefusedException(Throwable cause) {
            super("Kafka refused a record: " + Causes.summary(cause), cause);
        }
    }

    /**
     * Writes a site's entries, and the notices that go with them: all or none.
     *
     * @throws KafkaException if it is not known which, or the journal takes nothing for now. The journal must then be
     *     read again
     */
    void write(String site, List<Entry> entries, List<Notice> notices);
}
