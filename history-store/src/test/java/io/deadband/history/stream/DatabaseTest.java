package io.deadband.history.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.transaction.RollbackException;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.Test;

class DatabaseTest {
    private final Database database = new Database(null, new SimpleMeterRegistry());

    /** A write that meets these states of SQL, and then succeeds. */
    private Optional<String> writeDespite(String... states) {
        Iterator<String> left = List.of(states).iterator();
        return database.write(() -> true, () -> {
            if (left.hasNext()) {
                throw new RuntimeException(new SQLException("refused\nin detail", left.next()));
            }
        });
    }

    @Test
    void anOutageOrASingleClashIsWaitedOut() {
        assertThat(writeDespite("23505", "08006", "08006", "08006", "23505")).isEmpty();
    }

    @Test
    void badDataIsGivenUpOnAndLeavesTheServiceReady() {
        assertThat(writeDespite("23514", "23514", "23514")).contains("refused");
        assertThat(database.call().getStatus()).isEqualTo(HealthCheckResponse.Status.UP);
    }

    @Test
    void aFaultOfOursIsPermanentAndATransactionThatTimedOutIsNot() {
        assertThat(Database.isPermanent(new IllegalStateException("a round has 1 sets of responses, not 2")))
                .isTrue();
        assertThat(Database.isPermanent(new RuntimeException(new RollbackException("timed out"))))
                .isFalse();
    }
}
