package io.deadband.history.stream;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import io.deadband.history.tables.DeliveryLedger;
import io.deadband.history.tables.Ledger;
import io.deadband.history.tables.RoundParts;
import io.deadband.service.JournalEntries;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Holds a round's prices, responses and thresholds until the entry that closes it, and then has them written together.
 * Parts are dropped only after the database has committed, and offsets only after that, so a crash anywhere leads to a
 * replay, which the ledger ignores.
 */
final class RoundProcessor implements Processor<byte[], byte[], Void, Void> {
    static final String STORE = "open-rounds";

    /** How long the position may lag behind entries that write nothing. */
    static final Duration BETWEEN_POSITIONS = Duration.ofSeconds(1);

    /** The entries that change nothing in the database. */
    static final Set<Class<? extends Entry>> UNUSED =
            Set.of(Entry.Abandoned.class, Entry.Received.class, Entry.DeadlinePassed.class);

    /** Runs a transaction until it has committed, or says why it never will. */
    @FunctionalInterface
    interface Writes {
        Optional<String> attempt(Runnable transaction);
    }

    private final JournalEntries entries;
    private final Ledger ledger;
    private final DeliveryLedger deliveries;
    private final Writes database;
    private final Positions positions;
    private @Nullable PartitionWrites writes;
    private @Nullable ProcessorContext<Void, Void> context;

    private RoundProcessor(
            JournalEntries entries, Ledger ledger, DeliveryLedger deliveries, Writes database, Positions positions) {
        this.entries = entries;
        this.ledger = ledger;
        this.deliveries = deliveries;
        this.database = database;
        this.positions = positions;
    }

    /** Open rounds are few and short-lived, so they are held in memory, with a changelog to outlive a crash. */
    static Topology topology(
            JournalEntries entries, Ledger ledger, DeliveryLedger deliveries, Writes writes, Positions positions) {
        return new Topology()
                .addSource("journal", new ByteArrayDeserializer(), new ByteArrayDeserializer(), Topics.JOURNAL)
                .addProcessor(
                        "rounds", () -> new RoundProcessor(entries, ledger, deliveries, writes, positions), "journal")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
                                .withCachingEnabled(),
                        "rounds");
    }

    @Override
    public void init(ProcessorContext<Void, Void> context) {
        this.context = context;
        writes = new PartitionWrites(
                database, positions, store(), context.taskId().partition());
        writes.resume();
        context.schedule(BETWEEN_POSITIONS, PunctuationType.WALL_CLOCK_TIME, now -> writes().publish());
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = requireNonNull(context).recordMetadata().orElseThrow();
        Optional<Entry> entry = entries.read(place.partition(), place.offset(), record.value(), UNUSED);
        writes().begin(place.offset());
        if (entry.isPresent()) {
            take(entry.get(), record.value());
            if (!(entry.get() instanceof Entry.Part)) {
                writes().publish();
            }
        }
    }

    private void take(Entry entry, byte[] json) {
        if (entry instanceof Entry.Part part) {
            store().put(prefix(part, part.round()) + name(part), json);
        } else if (entry instanceof Entry.Opened opened) {
            write(opened, opened.at(), prefix(opened, 0), "the opening", parts -> ledger.open(opened, parts));
        } else if (entry instanceof Entry.Closed closed) {
            write(
                    closed,
                    closed.at(),
                    prefix(closed, closed.round()),
                    "round " + closed.round(),
                    parts -> ledger.close(closed, parts));
        } else if (entry instanceof Entry.End end) {
            // First, since pricing-service goes on as soon as the ledger has the end.
            writes().attempt(() -> deliveries.end(end));
            write(end, momentOf(end), end.clearing() + "/", "the end", unfinished -> ledger.end(end));
        } else if (entry instanceof Entry.Requested request) {
            // If this or a rejection cannot be stored, that is logged and counted, and no day is the worse for it.
            writes().attempt(() -> ledger.request(request));
            writes().attempt(() -> deliveries.request(request));
        } else if (entry instanceof Entry.Updated) {
            // It has no row, but pricing-service waits for the position after it.
        } else if (entry instanceof Entry.OfDay news) {
            writes().attempt(() -> deliveries.write(news))
                    .ifPresent(cause -> note(() -> deliveries.giveUp(news, cause), cause));
        } else if (entry instanceof Entry.Rejected rejected) {
            writes().attempt(() -> ledger.reject(rejected));
        } else {
            throw unhandled(entry);
        }
    }

    private void write(
            Entry.Step step, @Nullable Instant at, String prefix, String what, Consumer<RoundParts> writing) {
        List<KeyValue<String, byte[]>> held = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> found = store().prefixScan(prefix, new StringSerializer())) {
            found.forEachRemaining(held::add);
        }
        var parts = new RoundParts(held.stream()
                .map(pair -> (Entry.Part) Json.read(pair.value, Entry.class))
                .toList());
        writes().attempt(() -> writing.accept(parts))
                .ifPresent(cause -> failTheDay(step, at, what + " could not be stored: " + cause));
        held.forEach(pair -> store().delete(pair.key));
    }

    /** pricing-service waits for either an entry's rows or this note, so the stream does not go on without it. */
    private void note(Runnable givingUp, String failure) {
        writes().attempt(givingUp).ifPresent(cause -> {
            throw new IllegalStateException(failure + "; nor could that be noted: " + cause);
        });
    }

    private void failTheDay(Entry.Step step, @Nullable Instant at, String failure) {
        note(() -> ledger.giveUp(step, failure), failure);
        if (at != null) {
            writes().attempt(() -> ledger.end(new Entry.Failed(step.clearing(), at, failure)));
        }
    }

    /** Null for a repeat, which has no row to fail. */
    private static @Nullable Instant momentOf(Entry.End end) {
        if (end instanceof Entry.Settled settled) {
            return settled.at();
        }
        return end instanceof Entry.Failed failed ? failed.at() : null;
    }

    private static String prefix(Entry.Step step, int round) {
        return step.clearing() + "/" + round + "/";
    }

    private static String name(Entry.Part part) {
        if (part instanceof Entry.Priced) {
            return "prices";
        }
        if (part instanceof Entry.Bound bound) {
            return "response/" + bound.aggregator();
        }
        if (part instanceof Entry.Believed believed) {
            return "thresholds/" + believed.aggregator();
        }
        throw unhandled(part);
    }

    private static IllegalArgumentException unhandled(Entry entry) {
        return new IllegalArgumentException(
                "no row is known for the entry " + entry.getClass().getSimpleName());
    }

    private PartitionWrites writes() {
        return requireNonNull(writes);
    }

    private KeyValueStore<String, byte[]> store() {
        return requireNonNull(context).getStateStore(STORE);
    }
}
