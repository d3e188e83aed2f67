package io.deadband.operator.journal;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Floor;
import io.deadband.clearing.Opening;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferId;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.Records;
import io.deadband.operator.intake.Deadlines;
import io.deadband.pricing.Quote;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The floor of one clearing, over Kafka. A clearing that is resumed runs again from its start: the floor hands back
 * the quotes and responses that the journal has, and writes only what the journal lacks.
 */
final class KafkaFloor implements Floor {
    private final Docket docket;
    private final Pen pen;
    private final Deadlines deadlines;
    private final MarketMetrics metrics;
    private final Clock clock;
    private final UUID id;
    private final Site site;
    private final Map<Integer, String> tokens = new HashMap<>();

    /** Entries that wait for the next transaction, which halves the number of them. */
    private final List<Entry> unwritten = new ArrayList<>();

    private boolean opened;

    KafkaFloor(Docket docket, Pen pen, Deadlines deadlines, MarketMetrics metrics, Clock clock) {
        this.docket = docket;
        this.pen = pen;
        this.deadlines = deadlines;
        this.metrics = metrics;
        this.clock = clock;
        this.opened = docket.isWhole(0);
        this.id = docket.request.clearing();
        this.site = docket.request.inputs().site();
    }

    @Override
    public void opened(Opening opening) {
        if (!opened) {
            opened = true;
            opening.beliefs()
                    .forEach((aggregator, belief) -> unwritten.add(new Entry.Believed(id, 0, aggregator, belief)));
            unwritten.add(Entry.Opened.of(docket.request, opening, now()));
        }
    }

    @Override
    public Optional<Quote> quote(int round, Supplier<Optional<Quote>> pricing) {
        Optional<Entry.Priced> priced = docket.inbox(round).map(Inbox::priced);
        if (priced.isEmpty()) {
            priced = pricing.get()
                    .map(quote -> new Entry.Priced(id, round, UUID.randomUUID().toString(), quote));
            priced.ifPresent(unwritten::add);
        }
        priced.ifPresent(entry -> tokens.put(round, entry.token()));
        return priced.map(Entry.Priced::quote);
    }

    @Override
    public Map<String, Response> collect(int round, Quote quote, List<Offer> offers) {
        CompletableFuture<Map<String, Response>> responses = docket.responses(round);
        try {
            while (!responses.isDone()) {
                offer(round, offers, responses);
            }
            return responses.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the clearing passed to another replica");
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Offers to all who have not answered, with a full deadline: time lost to an outage is not theirs. */
    private void offer(int round, List<Offer> offers, Future<Map<String, Response>> responses)
            throws InterruptedException, ExecutionException {
        Instant offered = now();
        Instant deadline = offered.plusMillis((long) (1000 * site.negotiation().roundDeadlineSeconds()));
        write(unanswered(round, offers)
                .map(offer -> Records.offer(OfferEvent.of(offerId(offer), offer, site.currency(), deadline)))
                .toList());
        try {
            responses.get(Duration.between(now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
            metrics.collected(Duration.between(offered, clock.instant()));
        } catch (TimeoutException e) {
            if (deadlines.couldBeHeard(
                    unanswered(round, offers).map(Offer::aggregator).toList(), offered)) {
                unwritten.add(new Entry.DeadlinePassed(id, round));
                write(List.of());
                responses.get();
            }
        }
    }

    private Stream<Offer> unanswered(int round, List<Offer> offers) {
        return offers.stream()
                .filter(offer -> docket.inbox(round)
                        .map(inbox -> inbox.awaits(offer.aggregator()))
                        .orElse(true));
    }

    @Override
    public void closed(Round round) {
        if (!docket.isWhole(round.number())) {
            for (Position position : round.positions()) {
                unwritten.add(Entry.Bound.of(id, position));
                unwritten.add(new Entry.Believed(id, round.number(), position.aggregator(), position.revised()));
            }
            unwritten.add(Entry.Closed.of(id, round, now()));
            metrics.closed(site.id(), round);
        }
    }

    /** Publishes the end of the clearing together with its notices, so that there is one award or none. */
    void announce(Outcome outcome) {
        Stream<Notice> notices = Stream.empty();
        if (outcome instanceof Outcome.Cleared cleared) {
            unwritten.add(
                    new Entry.Settled(id, now(), cleared.round().number(), cleared.settlement(), cleared.notices()));
            notices = cleared.round().positions().stream()
                    .map(position -> Notice.Award.of(id, offerId(position.offer()), position, site.currency()));
        } else {
            // History needs an opening to record a failure against, even one that came before it.
            opened(new Opening(Map.of(), null));
            unwritten.add(new Entry.Failed(id, now(), ((Outcome.Failed) outcome).reason()));
            if (!tokens.isEmpty()) {
                LocalDate day = docket.request.inputs().forecast().day();
                notices = site.aggregators().stream()
                        .map(aggregator -> new Notice.Cancellation(id, site.id(), day, aggregator.id()));
            }
        }
        write(notices.map(Records::notice).toList());
        metrics.ended(site.id(), outcome);
    }

    private OfferId offerId(Offer offer) {
        return new OfferId(site.id(), offer.aggregator(), requireNonNull(tokens.get(offer.round())));
    }

    private void write(List<ProducerRecord<String, byte[]>> messages) {
        pen.write(site.id(), unwritten, messages);
        unwritten.clear();
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
