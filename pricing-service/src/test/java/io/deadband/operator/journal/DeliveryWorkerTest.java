package io.deadband.operator.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.events.Entry;
import io.deadband.operation.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class DeliveryWorkerTest implements DeliveryWorker.Steps {
    private static final LocalDate DAY = LocalDate.of(2026, 4, 1);

    private final BlockingQueue<String> done = new LinkedBlockingQueue<>();
    private final CountDownLatch stored = new CountDownLatch(1);
    private final Map<UUID, String> names = new ConcurrentHashMap<>();

    @Override
    public void awaitStored(UUID entry) throws InterruptedException {
        stored.await();
        done.add("stored " + names.get(entry));
    }

    @Override
    public void review(String site, LocalDate day) {
        done.add("review " + site);
    }

    @Override
    public void replan(Entry.Updated update) {
        if (update.site().equals("cut-off")) {
            throw new IllegalStateException("fenced");
        }
        done.add("replan " + update.site());
    }

    private UUID id(String name) {
        UUID id = UUID.randomUUID();
        names.put(id, name);
        return id;
    }

    private Entry.Metered lot(String name, boolean last) {
        return new Entry.Metered(id(name), "north", DAY, List.of(), last);
    }

    private static Entry.Updated news(String site) {
        return new Entry.Updated(UUID.randomUUID(), site, DAY, new Update(0, List.of(), null, Map.of(), null));
    }

    private List<String> take(int count) throws InterruptedException {
        List<String> taken = new ArrayList<>();
        while (taken.size() < count) {
            taken.add(done.take());
        }
        return taken;
    }

    @Test
    void aBacklogIsReviewedOnceAndOnlyAfterWhatTheLastHolderIssued() throws InterruptedException {
        stored.countDown();
        try (var worker = new DeliveryWorker(this)) {
            worker.read(0, lot("first", true));
            worker.read(
                    1,
                    new Entry.Stated(
                            id("version"),
                            "north",
                            DAY,
                            1,
                            id("clearing"),
                            Instant.EPOCH,
                            "EUR",
                            "",
                            List.of(),
                            true,
                            null,
                            0));
            worker.read(2, lot("a part", false));
            worker.read(3, lot("second", true));
            worker.advance();

            assertThat(take(4)).containsExactly("stored version", "stored first", "stored second", "review north");
        }
    }

    @Test
    void aSiteThatWaitsHoldsTheCheckpointAndNoOtherSite() throws InterruptedException {
        try (var worker = new DeliveryWorker(this)) {
            worker.read(5, lot("slow", true));
            worker.read(6, news("south"));
            worker.advance();

            assertThat(take(1)).containsExactly("replan south");
            assertThat(worker.resumeAt(7)).isEqualTo(5);
            stored.countDown();
            worker.settled("north", DAY);
            worker.settled("south", DAY);
            worker.advance();
            assertThat(worker.resumeAt(7)).isEqualTo(7);
        }
    }

    @Test
    void workThatWasCutOffEndsTheWorker() {
        try (var worker = new DeliveryWorker(this)) {
            worker.read(0, news("cut-off"));

            assertThatThrownBy(() -> {
                        worker.advance();
                        worker.settled("cut-off", DAY);
                        worker.advance();
                    })
                    .hasRootCauseMessage("fenced");
        }
    }
}
