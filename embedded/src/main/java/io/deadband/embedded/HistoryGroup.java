package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The consumer group that fills one embedded database. Its name is kept inside that database's folder, so a database
 * that is deleted gets a new group, which rebuilds it from the journal.
 */
final class HistoryGroup {
    /** A group that has not moved for so long has only the markers of transactions left to read. */
    private static final Duration AT_REST = Duration.ofSeconds(15);

    private final Path file;
    private final String name;

    HistoryGroup(Postgres postgres) throws IOException {
        file = postgres.folder().resolve("deadband-history-group");
        name = Files.exists(file) ? Files.readString(file) : "deadband-history-" + UUID.randomUUID();
    }

    String name() {
        return name;
    }

    /** Waits until a new group has read the journal, so that nobody is shown half a history. pricing-service waits by itself. */
    void awaitRebuild(Broker broker, Consumer<String> progress) throws IOException, InterruptedException {
        if (Files.exists(file)) {
            return;
        }
        try (Admin admin = Admin.create(broker.clientSettings())) {
            Map<TopicPartition, OffsetSpec> latest = IntStream.range(0, Broker.JOURNAL_PARTITIONS)
                    .boxed()
                    .collect(Collectors.toMap(
                            partition -> new TopicPartition(Topics.JOURNAL, partition),
                            partition -> OffsetSpec.latest()));
            long end = admin.listOffsets(latest).all().get().values().stream()
                    .mapToLong(offset -> offset.offset())
                    .sum();
            Instant moved = Instant.now();
            for (long read = 0; read < end && Instant.now().isBefore(moved.plus(AT_REST)); ) {
                progress.accept("Rebuilding the database from the journal: " + 100 * read / end + "%");
                Thread.sleep(2000);
                long now = admin.listConsumerGroupOffsets(name).partitionsToOffsetAndMetadata().get().values().stream()
                        .mapToLong(OffsetAndMetadata::offset)
                        .sum();
                moved = now > read ? Instant.now() : moved;
                read = now;
            }
        } catch (ExecutionException e) {
            throw new StackException("Kafka did not tell how far the journal is read", e);
        }
        DataFolder.writePrivately(file, name.getBytes(UTF_8));
    }
}
