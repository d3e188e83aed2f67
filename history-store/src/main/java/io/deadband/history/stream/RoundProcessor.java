package io.deadband.history.stream;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.history.tables.Ledger;
import io.deadband.history.tables.RoundParts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Holds a round's prices, responses and thresholds until the entry that closes it, and then has them written together.
 * Parts are dropped only after the database has committed, and offsets only after that, so a crash anywhere leads to a
 * replay, which the ledger ignores.
 */
final class RoundProcessor implements Processor<byte[], Entry, Void, Void> {
    static final String STORE = "open-rounds";

    private final Ledger ledger;
    private final Consumer<Runnable> persistently;
    private @Nullable KeyValueStore<String, Entry> store;

    /** @param persistently runs a write until it succeeds */
    RoundProcessor(Ledger ledger, Consumer<Runnable> persistently) {
        this.ledger = ledger;
        this.persistently = persistently;
    }

    @Override
    public void init(ProcessorContext<Void, Void> context) {
        store = context.getStateStore(STORE);
    }

    @Override
    public void process(Record<byte[], Entry> record) {
        Entry entry = record.value();
        if (entry instanceof Entry.Part part) {
            store().put(prefix(part, part.round()) + name(part), part);
        } else if (entry instanceof Entry.Opened opened) {
            write(prefix(opened, 0), parts -> ledger.open(opened, parts));
        } else if (entry instanceof Entry.Closed closed) {
            write(prefix(closed, closed.round()), parts -> ledger.close(closed, parts));
        } else if (entry instanceof Entry.End end) {
            write(end.clearing() + "/", unfinished -> ledger.end(end));
        } else if (entry instanceof Entry.Rejected rejected) {
            persistently.accept(() -> ledger.reject(rejected));
        }
    }

    private void write(String prefix, Consumer<RoundParts> writing) {
        List<KeyValue<String, Entry>> held = new ArrayList<>();
        try (KeyValueIterator<String, Entry> entries = store().prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(held::add);
        }
        var parts = new RoundParts(
                held.stream().map(pair -> (Entry.Part) pair.value).toList());
        persistently.accept(() -> writing.accept(parts));
        held.forEach(pair -> store().delete(pair.key));
    }

    private static String prefix(Entry.Step step, int round) {
        return step.clearing() + "/" + round + "/";
    }

    private static String name(Entry.Part part) {
        if (part instanceof Entry.Bound bound) {
            return "response/" + bound.aggregator();
        }
        return part instanceof Entry.Believed believed ? "thresholds/" + believed.aggregator() : "prices";
    }

    private KeyValueStore<String, Entry> store() {
        return requireNonNull(store);
    }
}
