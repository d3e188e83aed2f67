package io.deadband.operator.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.operator.Trio;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class PartitionWorkerTest {
    private final BlockingQueue<UUID> begun = new LinkedBlockingQueue<>();

    @Test
    void aSitesDaysGoInOrderAndASlowSiteHoldsUpNoOther() throws InterruptedException {
        List<Entry.Requested> requests =
                Stream.of("north", "north", "south").map(Trio::request).toList();
        var release = new CountDownLatch(1);
        try (var worker = new PartitionWorker(
                (progress, seen) -> {
                    if (progress.offset == 0) {
                        release.await();
                    }
                    begun.add(progress.id());
                },
                new DeliveryWorker(null),
                0,
                3)) {
            IntStream.range(0, 3).forEach(offset -> worker.read(offset, requests.get(offset)));
            worker.advance(3, Instant.EPOCH);

            assertThat(begun.take()).isEqualTo(requests.get(2).clearing());
            release.countDown();
            assertThat(List.of(begun.take(), begun.take()))
                    .containsExactly(requests.get(0).clearing(), requests.get(1).clearing());
        }
    }

    @Test
    void nothingBeginsUntilTheLastHoldersEntriesAreRead() throws InterruptedException {
        Entry.Requested request = Trio.request("north");
        BlockingQueue<Instant> seenAt = new LinkedBlockingQueue<>();
        try (var worker = new PartitionWorker((progress, seen) -> seenAt.add(seen), new DeliveryWorker(null), 0, 2)) {
            worker.read(0, request);
            worker.advance(1, Instant.ofEpochSecond(1));
            worker.advance(2, Instant.ofEpochSecond(2));

            assertThat(seenAt.take()).isEqualTo(Instant.ofEpochSecond(2));
        }
    }

    @Test
    void aSuccessorRejectsNoResponseThatWasJudgedBefore() {
        Entry.Received stray = Trio.response(new OfferId("north", "a", "none"), 1);
        try (var first = new PartitionWorker((progress, seen) -> {}, new DeliveryWorker(null), 0, 0)) {
            first.read(3, Trio.request("north"));
            OffsetAndMetadata checkpoint = first.checkpoint(8);
            try (var second = new PartitionWorker(
                    (progress, seen) -> {}, new DeliveryWorker(null), PartitionWorker.judgedBefore(checkpoint), 9)) {
                assertThat(checkpoint.offset()).isEqualTo(3);
                assertThat(second.read(7, stray)).isEmpty();
                assertThat(second.read(8, stray)).isPresent();
            }
        }
    }

    @Test
    void aCorrectionTakesThePlaceOfItsDayAndAnAbandonedDayDoesNotWaitForItsTurn() throws InterruptedException {
        List<Entry.Requested> requests = List.of(
                Trio.request("north", 1, 100),
                Trio.request("north", 2, 100),
                Trio.request("north", 3, 100),
                Trio.request("north", 4, 100),
                Trio.request("north", 2, 200));
        var release = new CountDownLatch(1);
        try (var worker = new PartitionWorker(
                (progress, seen) -> {
                    if (progress.offset == 0) {
                        release.await();
                    }
                    begun.add(progress.id());
                    progress.markStored();
                },
                new DeliveryWorker(null),
                0,
                0)) {
            IntStream.range(0, 5).forEach(offset -> worker.read(offset, requests.get(offset)));
            worker.read(5, new Entry.Abandoned(requests.get(3).clearing()));
            worker.advance(6, Instant.EPOCH);

            List<UUID> order = new ArrayList<>(List.of(begun.take(), begun.take()));
            release.countDown();
            order.addAll(List.of(begun.take(), begun.take(), begun.take()));
            assertThat(order)
                    .isEqualTo(Stream.of(1, 3, 0, 4, 2)
                            .map(index -> requests.get(index).clearing())
                            .toList());
        }
    }
}
