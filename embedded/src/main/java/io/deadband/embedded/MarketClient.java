package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Readings;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.ReplanStatus;
import io.deadband.events.Ruling;
import io.deadband.events.StatementStatus;
import io.deadband.events.Topics;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Puts days in the journal, follows them there, and fetches each result from history-store once it is stored. */
public final class MarketClient {
    private static final Duration POLL = Duration.ofMillis(200);

    /** A result is fetched once the journal has been quiet for so long: it is stored by then, and the next day's pricing leaves a core free. */
    private static final Duration LULL = Duration.ofMillis(30);

    private static final Duration FOREVER = Duration.ofDays(36_500);

    /** pricing-service writes the type first. */
    private static final Pattern PROGRESS =
            Pattern.compile("\\{\"type\":\"(closed|settled|failed|repeated|stated|noted|replanned_packed)\"");

    /** One day in hand and one waiting: the market never idles, and a stopped run leaves little behind. */
    private static final int AHEAD = 2;

    /** Hears how the days go, in order. */
    public interface Listener {
        default void roundClosed(LocalDate day, Entry.Closed round) {}

        /** A day has ended. If {@code repeated}, it had been cleared from the same inputs, and this is its stored result. */
        void ended(ClearingStatus status, boolean repeated) throws IOException;
    }

    private final Properties kafka;
    private final Service history;
    private final String token;
    private final Runnable check;

    /** Takes a check that throws when waiting longer is of no use. */
    public MarketClient(Properties kafka, Service history, String token, Runnable check) {
        this.kafka = new Properties();
        this.kafka.putAll(kafka);
        this.kafka.put(ProducerConfig.LINGER_MS_CONFIG, "0");
        this.kafka.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(Topics.JOURNAL_MAX_BYTES));
        this.kafka.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        this.history = history;
        this.token = token;
        this.check = check;
    }

    /** Clears the days of one site, and returns once the last is stored. */
    public void clear(List<Entry.Inputs> days, Listener listener) throws IOException, InterruptedException {
        Deque<Entry.Inputs> unsent = new ArrayDeque<>(days);
        Map<UUID, LocalDate> open = new HashMap<>();
        Deque<Entry.End> ended = new ArrayDeque<>();
        try (var producer = new KafkaProducer<>(kafka, new StringSerializer(), new ByteArraySerializer());
                var journal = new KafkaConsumer<>(kafka, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            while (!unsent.isEmpty() || !open.isEmpty()) {
                check.run();
                while (open.size() < AHEAD && !unsent.isEmpty()) {
                    var request = new Entry.Requested(UUID.randomUUID(), unsent.remove());
                    RecordMetadata sent = send(
                            producer,
                            request.inputs().site().id(),
                            request.inputs().forecast().day(),
                            request);
                    open.put(request.clearing(), request.inputs().forecast().day());
                    if (journal.assignment().isEmpty()) {
                        var partition = new TopicPartition(sent.topic(), sent.partition());
                        journal.assign(List.of(partition));
                        journal.seek(partition, sent.offset());
                    }
                }
                ConsumerRecords<byte[], byte[]> records = journal.poll(ended.isEmpty() ? POLL : LULL);
                if (records.isEmpty() && records.nextOffsets().isEmpty()) {
                    report(ended, listener);
                }
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    if (progress(record.value()) instanceof Entry.Step step && open.containsKey(step.clearing())) {

                        report(ended, listener);
                        if (step instanceof Entry.Closed round) {
                            listener.roundClosed(open.get(step.clearing()), round);
                        } else if (step instanceof Entry.End end) {
                            open.remove(end.clearing());
                            ended.add(end);
                        }
                    }
                }
            }
        }
        report(ended, listener);
    }

    /** The entry of a record, if it tells how a day goes. Most of a large site's are of single aggregators, and stay unread. */
    static @Nullable Entry progress(byte @Nullable [] record) {
        return record != null
                        && PROGRESS.matcher(new String(record, 0, Math.min(record.length, 32), UTF_8))
                                .lookingAt()
                ? Json.read(record, Entry.class)
                : null;
    }

    private void report(Deque<Entry.End> ended, Listener listener) throws IOException {
        for (Entry.End end = ended.poll(); end != null; end = ended.poll()) {
            listener.ended(awaitStored(end.clearing()), end instanceof Entry.Repeated);
        }
    }

    /** A request that arrives twice is cleared once, since its id is the same. */
    private RecordMetadata send(KafkaProducer<String, byte[]> producer, String site, LocalDate day, Entry entry)
            throws InterruptedException {
        return send(producer, site, day, entry, check);
    }

    /** Tries until the journal has the entry, or the check throws. */
    public static RecordMetadata send(
            KafkaProducer<String, byte[]> producer, String site, LocalDate day, Entry entry, Runnable check)
            throws InterruptedException {
        while (true) {
            try {
                return producer.send(new ProducerRecord<>(Topics.JOURNAL, site, Json.write(entry)))
                        .get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof RetriableException)) {
                    throw new StackException("Kafka refused the day " + day, e);
                }
                check.run();
            }
        }
    }

    /** Sends a day's readings, and returns its statement once they are counted. */
    public StatementStatus meter(String site, LocalDate day, List<Readings> readings) throws InterruptedException {
        return meter(site, day, readings, List.of());
    }

    /** The same, with some rulings on the day that follow the readings. */
    public StatementStatus meter(String site, LocalDate day, List<Readings> readings, List<Ruling> rulings)
            throws InterruptedException {
        List<Entry.OfDay> entries = new ArrayList<>(Entry.Metered.of(site, day, readings));
        rulings.forEach(ruling -> entries.add(Entry.Ruled.of(site, day, Instant.now(), ruling)));
        try (var producer = new KafkaProducer<>(kafka, new StringSerializer(), new ByteArraySerializer())) {
            for (Entry.OfDay entry : entries) {
                send(producer, site, day, entry);
            }
        }
        // An estimate that was ruled before is stored already, so the readings are awaited too.
        StatementStatus status = null;
        for (Entry.OfDay entry : entries.subList(Math.max(0, entries.size() - rulings.size() - 1), entries.size())) {
            status = statement(site, day, "?readings=" + entry.id());
        }
        return status == null ? statement(site, day) : status;
    }

    /** A day's statement, once it is up to date with the readings that are stored. */
    public StatementStatus statement(String site, LocalDate day) {
        return statement(site, day, "");
    }

    private StatementStatus statement(String site, LocalDate day, String query) {
        return await(
                "/v1/sites/" + site + "/days/" + day + "/statement" + query,
                StatementStatus.class,
                StatementStatus::current);
    }

    /** The last plan that was made during a day, from its clearing in force. */
    public Optional<ReplanStatus> lastPlan(String site, LocalDate day) {
        return Optional.of(await(
                        "/v1/sites/" + site + "/days/" + day + "/plan",
                        "application/json",
                        status -> status == 200 || status == 404))
                .filter(answer -> answer.statusCode() == 200)
                .map(answer -> Json.read(answer.body(), ReplanStatus.class));
    }

    /** The control room's sheet of a day that has settled. */
    public byte[] sheet(String site, LocalDate day) {
        return await("/v1/sites/" + site + "/days/" + day, "text/csv", status -> status == 200)
                .body();
    }

    private HttpResponse<byte[]> await(String path, String type, IntPredicate status) {
        return await(() -> history.get(path, token, type).filter(answer -> status.test(answer.statusCode())));
    }

    public EndedDays follow() {
        return new EndedDays(kafka);
    }

    /** How a clearing ended, as PostgreSQL has it. */
    public ClearingStatus awaitStored(UUID clearing) {
        return await(
                "/v1/clearings/" + clearing,
                ClearingStatus.class,
                status -> !status.status().equals("open"));
    }

    private <T> T await(String path, Class<T> type, Predicate<T> wanted) {
        return await(() -> history.get(path, token)
                .filter(response -> response.statusCode() == 200)
                .map(response -> Json.read(response.body(), type))
                .filter(wanted));
    }

    private <T> T await(Supplier<Optional<T>> asking) {
        var stored = new AtomicReference<Optional<T>>(Optional.empty());
        Polling.until(FOREVER, () -> {
            check.run();
            stored.set(asking.get());
            return requireNonNull(stored.get()).isPresent();
        });
        return requireNonNull(stored.get()).orElseThrow();
    }
}
