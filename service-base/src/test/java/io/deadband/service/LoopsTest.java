package io.deadband.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopsTest {
    private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();

    /** Runs work that ends by halting, until its thread has gone. */
    private static void runToItsHalt(Loops loops, Loops.Work work) throws Exception {
        var thread = new CompletableFuture<Thread>();
        loops.start("work", loop -> {
            thread.complete(Thread.currentThread());
            work.run(loop);
            throw new IllegalStateException(new HaltException("too new"));
        });
        thread.get().join();
    }

    @Test
    void workBeginsAgainAfterAFailureButNotAfterAHalt() throws Exception {
        var loops = new Loops(metrics, new ReadinessPolicy(true));
        var runs = new AtomicInteger();

        runToItsHalt(loops, loop -> {
            if (runs.incrementAndGet() == 1) {
                throw new IllegalStateException("once");
            }
        });

        assertThat(runs).hasValue(2);
        assertThat(loops.working().call().getStatus()).isEqualTo(Status.DOWN);
        assertThat(loops.working().call().getData().orElseThrow()).containsEntry("work", "stopped: too new");
        assertThat(loops.alive().call().getStatus())
                .as("a restart would not help")
                .isEqualTo(Status.UP);
        assertThat(metrics.get("deadband.halted").gauge().value()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"false, DOWN", "true, UP"})
    void troubleWithKafkaCountsOnlyForAServiceThatNeedsIt(boolean readyWithoutKafka, Status inTrouble)
            throws Exception {
        var loops = new Loops(metrics, new ReadinessPolicy(readyWithoutKafka));
        List<Status> seen = new ArrayList<>();

        runToItsHalt(loops, loop -> {
            for (Runnable change :
                    List.<Runnable>of(() -> loop.notReady("no broker"), () -> loop.waiting("a topic"), loop::ready)) {
                change.run();
                seen.add(loops.working().call().getStatus());
            }
        });

        assertThat(seen).containsExactly(inTrouble, Status.UP, Status.UP);
    }
}
