package io.deadband.operator.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.operator.Trio;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenClearingsTest {
    private final Entry.Requested request = Trio.request("north");
    private final Entry.Priced priced = Trio.priced(request, 1);

    private OfferId offer(String aggregator) {
        return new OfferId("north", aggregator, priced.token());
    }

    /** Valid, invalid, repeated and made-up responses, with the round's prices and its deadline somewhere among them. */
    private List<Entry> shuffled(long seed) {
        var random = new Random(seed);
        List<Entry> entries = new ArrayList<>();
        for (String id : Trio.IDS) {
            DoubleStream.of(5, 5, 10, 31, -1).forEach(kw -> entries.add(Trio.response(offer(id), kw)));
            entries.add(Trio.response(new OfferId("north", id, UUID.randomUUID().toString()), 20));
            entries.add(Trio.response(new OfferId("south", id, priced.token()), 20));
        }
        entries.add(Trio.response(offer("stranger"), 5));
        Collections.shuffle(entries, random);
        entries.add(3 + random.nextInt(entries.size() - 2), new Entry.DeadlinePassed(request.clearing(), 1));
        entries.add(random.nextInt(3), priced);
        return entries;
    }

    private Map<String, Response> firstValidInTime(List<Entry> entries) {
        Map<String, Response> first = new HashMap<>();
        entries.stream()
                .dropWhile(entry -> !entry.equals(priced))
                .takeWhile(entry -> !(entry instanceof Entry.DeadlinePassed))
                .forEach(entry -> {
                    for (String id : Trio.IDS) {
                        if (entry.equals(Trio.response(offer(id), 5)) || entry.equals(Trio.response(offer(id), 10))) {
                            first.putIfAbsent(id, ((Entry.Received) entry).responseKw());
                        }
                    }
                });
        return first;
    }

    private Map<String, Response> outcome(List<Entry> entries) {
        var clearings = new OpenClearings();
        ClearingProgress progress = clearings.open(0, request).orElseThrow();
        entries.forEach(entry -> OpenOffers.note(clearings, 1, entry));
        return progress.responses(1).getNow(null);
    }

    @Test
    void inAnyOrderTheFirstValidResponseBeforeTheDeadlineCounts() {
        for (long seed = 0; seed < 200; seed++) {
            List<Entry> entries = shuffled(seed);

            assertThat(outcome(entries)).as("seed %d", seed).isEqualTo(firstValidInTime(entries));
        }
    }

    @Test
    void judgingBeforeTheJournalKeepsOneResponseAnOfferAndChangesNoOutcome() {
        for (long seed = 0; seed < 200; seed++) {
            var intake = new OpenClearings();
            intake.open(0, request);
            List<Entry> sent = shuffled(seed);
            List<Entry> journal = new ArrayList<>();
            for (Entry entry : sent) {
                if (!(entry instanceof Entry.Received received)
                        || OpenOffers.judge(intake, received) instanceof OpenOffers.Counts) {
                    journal.add(entry);
                    OpenOffers.note(intake, 1, entry);
                }
            }

            assertThat(journal)
                    .as("seed %d", seed)
                    .hasSize(2 + firstValidInTime(sent).size());
            assertThat(outcome(journal)).isEqualTo(outcome(sent));
        }
    }

    @Test
    void aRepeatStaysHarmlessOnceItsClearingIsForgotten() {
        var intake = new OpenClearings();
        List.of(request, priced, Trio.response(offer("a"), 5), new Entry.Failed(request.clearing(), Instant.EPOCH, ""))
                .forEach(entry -> OpenOffers.note(intake, 0, entry));

        assertThat(intake.knows(offer("a"))).isFalse();
        assertThat(OpenOffers.judge(intake, Trio.response(offer("a"), 5))).isInstanceOf(OpenOffers.Repeat.class);
        assertThat(OpenOffers.judge(intake, Trio.response(offer("a"), 6))).isInstanceOf(OpenOffers.Refused.class);
    }

    @Test
    void theCheckpointWaitsAtTheOldestRequestThatIsNotBothEndedAndStored() {
        var clearings = new OpenClearings();
        ClearingProgress first = clearings.open(10, request).orElseThrow();
        ClearingProgress second = clearings.open(20, Trio.request("north")).orElseThrow();

        assertThat(clearings.open(25, request)).as("sent twice").isEmpty();
        assertThat(second.request.inputs().site())
                .isSameAs(first.request.inputs().site());
        clearings.note(new Entry.Failed(first.id(), Instant.EPOCH, ""));
        assertThat(clearings.resumeAt(30)).isEqualTo(10);
        first.markStored();
        second.markStored();
        assertThat(clearings.resumeAt(30)).isEqualTo(20);
        clearings.note(new Entry.Repeated(second.id(), first.id()));
        assertThat(clearings.resumeAt(30)).isEqualTo(30);
    }

    @Test
    void onlyAnotherForecastOfTheSameDayIsACorrection() {
        var clearings = new OpenClearings();
        ClearingProgress first = clearings.open(0, request).orElseThrow();
        Entry.Inputs same = request.inputs();
        clearings.note(priced);

        Stream.of(
                        Trio.request("north"),
                        Trio.request("north", 2, 5),
                        Trio.request("south", 1, 5),
                        new Entry.Requested(
                                UUID.randomUUID(),
                                new Entry.Inputs(same.site(), same.forecast(), Method.FIXED, true, "")))
                .forEach(other -> clearings.open(1, other));
        assertThat(clearings.abandoned()).isEmpty();

        ClearingProgress correction =
                clearings.open(9, Trio.request("north", 1, 5)).orElseThrow();
        assertThat(clearings.abandoned()).hasSize(3).contains(first);
        assertThat(clearings.take(Trio.response(offer("a"), 5)))
                .as("a response to the replaced offer")
                .isPresent();
        clearings.note(new Entry.Failed(first.id(), Instant.EPOCH, ""));
        first.markStored();
        assertThat(clearings.resumeAt(10))
                .as("so that a successor gives %s the same place", correction.id())
                .isZero();
    }
}
