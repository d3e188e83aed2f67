package io.deadband.history.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import io.deadband.clearing.Bill;
import io.deadband.events.Entry;
import io.deadband.events.EntryBoundBuilder;
import io.deadband.events.EntryClosedBuilder;
import io.deadband.events.EntryOpenedBuilder;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import io.deadband.history.tables.DeliveryLedger;
import io.deadband.history.tables.Ledger;
import io.deadband.history.tables.RoundParts;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.pricing.Quote;
import io.deadband.response.Belief;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.service.HaltException;
import io.deadband.service.JournalEntries;
import io.deadband.site.Objective;
import io.deadband.solver.Basis;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundProcessorTest {
    private static final Instant AT = Instant.EPOCH;
    private static final Series ONES = Series.constant(24, 1);
    private static final ByCarrier<Series> KW = ByCarrier.of(carrier -> ONES);
    private static final UUID NORTH = new UUID(0, 1);
    private static final UUID SOUTH = new UUID(0, 2);

    /** Notes each write, and refuses one. */
    private static final class Notes extends Ledger {
        final Map<UUID, List<String>> written = new HashMap<>();
        String refused = "";

        private void note(Entry.Step step, String what) {
            if (step.clearing().equals(NORTH) && !refused.isEmpty() && what.startsWith(refused)) {
                throw new IllegalStateException("no");
            }
            written.computeIfAbsent(step.clearing(), id -> new ArrayList<>()).add(what);
        }

        private static String whole(Entry.Step step, int round, RoundParts parts) {
            assertThat(parts.parts())
                    .allMatch(part -> part.clearing().equals(step.clearing()) && part.round() == round);
            return parts.parts().size() + " parts";
        }

        @Override
        public void open(Entry.Opened opened, RoundParts parts) {
            note(opened, "opening of " + whole(opened, 0, parts));
        }

        @Override
        public void close(Entry.Closed closed, RoundParts parts) {
            note(closed, "round " + closed.round() + " of " + whole(closed, closed.round(), parts));
        }

        @Override
        public void end(Entry.End end) {
            note(end, end instanceof Entry.Failed failed ? "failed: " + failed.reason() : "repeat");
        }

        @Override
        public void giveUp(Entry.Step step, String failure) {
            note(step, "given up");
        }
    }

    /** The one partition's position in the database. */
    private static final class Position implements Positions {
        long stored;

        @Override
        public String journal() {
            return "journal";
        }

        @Override
        public long committed(int partition) {
            return 0;
        }

        @Override
        public long stored(int partition) {
            return stored;
        }

        @Override
        public void advance(int partition, long position) {
            stored = position;
        }
    }

    private final Position position = new Position();
    private final Notes ledger = new Notes();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        var settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(
                RoundProcessor.topology(
                        new JournalEntries(Optional.empty()),
                        ledger,
                        new DeliveryLedger((Jdbi) null) {
                            @Override
                            public void end(Entry.End end) {}
                        },
                        transaction -> {
                            try {
                                transaction.run();
                                return Optional.empty();
                            } catch (IllegalStateException e) {
                                return Optional.of(e.getMessage());
                            }
                        },
                        position),
                settings);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private void send(byte[] record) {
        driver.createInputTopic(Topics.JOURNAL, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    private void send(List<Entry> entries) {
        entries.forEach(entry -> send(Json.write(entry)));
    }

    /** An opening and some rounds of two aggregators, each with its parts in any order and one of them twice. Then a stray part, and the end. */
    private static List<Entry> clearing(UUID id, int rounds, Random random) {
        List<Entry> entries = new ArrayList<>();
        for (int round = 0; round <= rounds; round++) {
            List<Entry> parts = new ArrayList<>();
            for (String aggregator : List.of("a", "b")) {
                parts.add(new Entry.Believed(id, round, aggregator, new Belief(Map.of())));
                if (round > 0) {
                    parts.add(EntryBoundBuilder.builder()
                            .clearing(id)
                            .round(round)
                            .aggregator(aggregator)
                            .answered(true)
                            .baselineKw(KW)
                            .maxRates(Map.of())
                            .expectedKw(Response.NONE)
                            .responseKw(Response.NONE)
                            .bill(new Bill(1, 1, 1))
                            .build());
                }
            }
            if (round > 0) {
                parts.add(priced(id, round));
            }
            parts.add(parts.get(random.nextInt(parts.size())));
            Collections.shuffle(parts, random);
            entries.addAll(parts);
            entries.add(
                    round > 0
                            ? EntryClosedBuilder.builder()
                                    .clearing(id)
                                    .at(AT)
                                    .round(round)
                                    .aggregators(2)
                                    .expectedLoadKw(KW)
                                    .confirmedLoadKw(KW)
                                    .mapePercent(0)
                                    .build()
                            : opened(id));
        }
        entries.addAll(List.of(
                priced(id, rounds + 1), new Entry.DeadlinePassed(id, rounds + 1), new Entry.Failed(id, AT, "why")));
        return entries;
    }

    private static Entry priced(UUID id, int round) {
        return new Entry.Priced(id, round, "token", new Quote(new Tariff(KW, KW), 0, 0, Basis.NONE));
    }

    private static Entry opened(UUID id) {
        return EntryOpenedBuilder.builder()
                .clearing(id)
                .at(AT)
                .site("site")
                .timezone(ZoneOffset.UTC)
                .slots(Slots.of(LocalDate.of(2026, 4, 1), ZoneOffset.UTC, 60))
                .method(Method.GD_DRPR)
                .objective(Objective.PROFIT)
                .currency("EUR")
                .historicalPrice(1)
                .substitution(new Substitution(1, 1))
                .loadKw(KW)
                .renewableKw(ONES)
                .gridPrice(ONES)
                .aggregators(2)
                .inputsDigest("")
                .build();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void eachRoundIsWrittenWholeHoweverClearingsInterleave(long seed) {
        var random = new Random(seed);
        List<Deque<Entry>> left = new ArrayList<>(
                List.of(new ArrayDeque<>(clearing(NORTH, 11, random)), new ArrayDeque<>(clearing(SOUTH, 11, random))));
        while (!left.isEmpty()) {
            send(Json.write(left.get(random.nextInt(left.size())).remove()));
            left.removeIf(Deque::isEmpty);
        }

        List<String> expected = new ArrayList<>(List.of("opening of 2 parts"));
        IntStream.rangeClosed(1, 11).forEach(round -> expected.add("round " + round + " of 5 parts"));
        expected.add("failed: why");
        assertThat(ledger.written).isEqualTo(Map.of(NORTH, expected, SOUTH, expected));
        try (KeyValueIterator<Object, Object> held =
                driver.getKeyValueStore(RoundProcessor.STORE).all()) {
            assertThat(held)
                    .toIterable()
                    .extracting(pair -> pair.key)
                    .as("no parts left behind")
                    .containsExactly("position/journal");
        }
    }

    @Test
    void aRoundThatCannotBeStoredFailsItsDayAndNoOther() {
        ledger.refused = "round 1";

        send(clearing(NORTH, 1, new Random(1)));
        send(clearing(SOUTH, 1, new Random(1)));

        assertThat(ledger.written.get(NORTH))
                .startsWith("opening of 2 parts", "given up", "failed: round 1 could not be stored: no");
        assertThat(ledger.written.get(SOUTH)).contains("round 1 of 5 parts");
    }

    @Test
    void thePositionFollowsARowAtOnceAndAnyOtherEntrySoon() {
        send(List.of(opened(NORTH), priced(NORTH, 1), new Entry.DeadlinePassed(NORTH, 1)));
        assertThat(position.stored).isEqualTo(1);

        driver.advanceWallClockTime(RoundProcessor.BETWEEN_POSITIONS);
        assertThat(position.stored).isEqualTo(3);
    }

    @Test
    void aReplicaThatWasOvertakenWritesOnlyWhatIsNew() {
        position.stored = 1;

        send(List.of(opened(NORTH), opened(SOUTH)));

        assertThat(ledger.written).containsOnlyKeys(SOUTH);
    }

    @Test
    void nothingIsWrittenToADatabaseThatHasLostEntries() {
        send(List.of(opened(NORTH)));
        position.stored = 0;

        assertThatThrownBy(() -> send(List.of(opened(SOUTH))))
                .rootCause()
                .isInstanceOfSatisfying(
                        PartitionWrites.LostEntriesException.class,
                        lost -> assertThat(Database.isPermanent(lost)).isFalse())
                .hasMessageContaining("DEADBAND_HISTORY_GROUP");
        assertThat(ledger.written).containsOnlyKeys(NORTH);
        assertThat(position.stored).isZero();
    }

    @Test
    void theStreamStopsAtAnEntryThatItDoesNotUnderstand() {
        send("not an entry".getBytes(UTF_8));

        assertThatThrownBy(() -> send("{\"type\": \"from_the_future\"}".getBytes(UTF_8)))
                .hasRootCauseInstanceOf(HaltException.class);
    }

    @Test
    void everyTypeOfEntryIsEitherWrittenOrKnownToMakeNoRow() {
        List<Class<?>> written = List.of(
                Entry.Requested.class,
                Entry.Metered.class,
                Entry.Ruled.class,
                Entry.MonthClosed.class,
                Entry.Reported.class,
                Entry.Supplied.class,
                Entry.Noted.class,
                Entry.Stated.class,
                Entry.Updated.class,
                Entry.Replanned.class,
                Entry.ReplannedPacked.class,
                Entry.UpdatedPacked.class,
                Entry.Priced.class,
                Entry.Bound.class,
                Entry.Believed.class,
                Entry.Opened.class,
                Entry.Closed.class,
                Entry.Settled.class,
                Entry.Failed.class,
                Entry.Repeated.class,
                Entry.Rejected.class);

        assertThat(Entry.class.getAnnotation(JsonSubTypes.class).value())
                .allMatch(type -> written.contains(type.value()) != RoundProcessor.UNUSED.contains(type.value()));
    }
}
