package io.deadband.operator.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.WarmStart;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferId;
import io.deadband.operator.Trio;
import io.deadband.response.Offer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole clearings on a journal in memory, whose aggregators answer at once. */
class KafkaFloorTest {
    @TempDir
    static Path empty;

    private final Entry.Requested request = Trio.request("north");

    /** A journal and the aggregators' topics, which outlive each replica that works on them. */
    private final class Cluster implements Journal, Offers {
        final List<Entry> journal = new ArrayList<>(List.of(request));
        final List<Notice> notices = new ArrayList<>();
        final List<OfferEvent> offers = new ArrayList<>();
        Predicate<String> reachable = id -> true;
        BiConsumer<List<Entry>, List<Notice>> beforeWrite = (entries, sent) -> {};
        Runnable afterStep = () -> {};
        private OpenClearings clearings;

        /** A new replica reads the journal, and takes the clearing to its end. */
        Entry.End resume() throws Exception {
            clearings = new OpenClearings();
            ClearingProgress progress = clearings.open(0, request).orElseThrow();
            journal.forEach(this::read);
            var floor = new KafkaFloor(
                    progress, "digest", this, this, Trio.metrics(empty), Clock.systemUTC(), Clock.systemUTC());
            Entry.Inputs inputs = request.inputs();
            return progress.hasEnded()
                    ? progress.end().orElseThrow()
                    : Attempt.orFail(
                            () -> floor.announce(
                                    new Clearing(
                                                    inputs.site(),
                                                    inputs.forecast(),
                                                    inputs.method(),
                                                    WarmStart.COLD,
                                                    floor)
                                            .run(),
                                    List.of()),
                            floor);
        }

        private void read(Entry entry) {
            OpenOffers.note(clearings, 1, entry);
        }

        private void append(List<Entry> entries) {
            journal.addAll(entries);
            entries.forEach(this::read);
            afterStep.run();
        }

        @Override
        public void write(String site, List<Entry> entries, List<Notice> sent) {
            beforeWrite.accept(entries, sent);
            notices.addAll(sent);
            append(entries);
        }

        @Override
        public boolean canReach(String aggregator) {
            return reachable.test(aggregator);
        }

        @Override
        public void send(List<Offer> unsent, Function<Offer, OfferEvent> event) {
            unsent.stream().map(event).forEach(offer -> {
                offers.add(offer);
                append(List.of(Trio.response(OfferId.parse(offer.offerId()).orElseThrow(), 7.0 * offer.round())));
            });
        }

        @Override
        public boolean couldBeHeard(Collection<String> aggregators, Instant offered) {
            return true;
        }

        List<String> types() {
            return journal.stream()
                    .map(entry -> entry.getClass().getSimpleName())
                    .toList();
        }
    }

    @Test
    void aReplicaThatDiesAfterAnyStepLeavesTheSameJournalAndOneAwardEach() throws Exception {
        var undisturbed = new Cluster();
        var steps = new AtomicInteger();
        undisturbed.afterStep = steps::incrementAndGet;
        var settled = (Entry.Settled) undisturbed.resume();
        assertThat(steps).hasValueGreaterThan(8);

        for (int last = 1; last <= steps.get(); last++) {
            var topics = new Cluster();
            var left = new AtomicInteger(last);
            topics.afterStep = () -> {
                if (left.decrementAndGet() == 0) {
                    throw new KafkaException("killed");
                }
            };
            assertThatThrownBy(topics::resume).hasMessage("killed");

            assertThat(((Entry.Settled) topics.resume()).settlement()).isEqualTo(settled.settlement());
            assertThat(topics.types()).as("killed after step %d", last).isEqualTo(undisturbed.types());
            assertThat(topics.notices)
                    .hasOnlyElementsOfType(Notice.Award.class)
                    .extracting(Notice::aggregator)
                    .isEqualTo(Trio.IDS);
        }
    }

    @Test
    void aFaultThatWouldRecurFailsTheDayAndCancelsItsOffers() throws Exception {
        var topics = new Cluster();
        topics.reachable = id -> {
            if (!topics.offers.isEmpty()) {
                throw new IllegalStateException("a bug");
            }
            return true;
        };

        assertThat(((Entry.Failed) topics.resume()).reason()).contains("the engine failed", "a bug");
        assertThat(topics.notices)
                .containsExactlyElementsOf(Trio.IDS.stream()
                        .map(id -> new Notice.Cancellation(request.clearing(), "north", LocalDate.of(2026, 4, 1), id))
                        .toList());
    }

    @Test
    void aDayWhoseFirstWriteIsRefusedStillHasAnOpeningAndCancelsNothing() throws Exception {
        var topics = new Cluster();
        topics.beforeWrite = (entries, sent) -> {
            if (entries.size() > 2) {
                throw new Journal.RefusedException(new KafkaException("too large"));
            }
        };

        assertThat(((Entry.Failed) topics.resume()).reason()).isEqualTo("Kafka refused a record: too large");
        assertThat(topics.types()).containsExactly("Requested", "Opened", "Failed");
        assertThat(topics.notices).isEmpty();
    }

    @Test
    void aDayWhoseNoticesAreAllRefusedEndsWithoutThem() throws Exception {
        var topics = new Cluster();
        topics.beforeWrite = (entries, sent) -> {
            if (!sent.isEmpty()) {
                throw new Journal.RefusedException(new KafkaException("not authorised"));
            }
        };

        assertThat(((Entry.Failed) topics.resume()).reason())
                .contains("not authorised", "no cancellation could be sent");
        assertThat(topics.types()).doesNotContain("Settled").containsOnlyOnce("Opened", "Failed");
    }

    @Test
    void anAggregatorWithNoTopicsIsSilentUntilTheyAppear() throws Exception {
        var topics = new Cluster();
        var looks = new AtomicInteger();
        topics.reachable =
                id -> !id.equals("c") || (topics.types().contains("DeadlinePassed") && looks.incrementAndGet() > 1);

        topics.resume();

        assertThat(topics.journal)
                .filteredOn(entry -> entry instanceof Entry.Bound bound && !bound.answered())
                .singleElement()
                .matches(entry ->
                        entry instanceof Entry.Bound bound && bound.aggregator().equals("c") && bound.round() == 1);
        assertThat(topics.offers)
                .filteredOn(offer -> offer.aggregator().equals("c"))
                .first()
                .matches(offer -> offer.round() == 2);
    }

    @Test
    void aClearingAbandonedAfterAnyStepHasEitherAwardsOrCancellationsForAllWhoHadAnOffer() throws Exception {
        Set<Class<?>> ends = new HashSet<>();
        for (int step = 1; step <= 14; step++) {
            var topics = new Cluster();
            var left = new AtomicInteger(step);
            topics.afterStep = () -> {
                if (left.decrementAndGet() == 0) {
                    topics.append(List.of(new Entry.Abandoned(request.clearing())));
                }
            };

            Entry.End end = topics.resume();

            boolean inTime =
                    topics.types().subList(0, topics.journal.indexOf(end)).contains("Abandoned");
            assertThat(end).isInstanceOf(inTime ? Entry.Failed.class : Entry.Settled.class);
            assertThat(topics.notices)
                    .hasSize(3)
                    .hasOnlyElementsOfType(inTime ? Notice.Cancellation.class : Notice.Award.class);
            ends.add(end.getClass());
        }
        assertThat(ends).hasSize(2);
    }
}
