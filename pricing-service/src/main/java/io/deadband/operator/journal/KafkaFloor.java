package io.deadband.operator.journal;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Floor;
import io.deadband.clearing.Opening;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferId;
import io.deadband.operator.MarketMetrics;
import io.deadband.pricing.Quote;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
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
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The floor of one clearing, over Kafka. A clearing that is resumed runs again from its start: the floor hands back
 * the quotes and responses that the journal has, and writes only what the journal lacks.
 */
final class KafkaFloor implements Floor {
    /** Unwinds a clearing that is to stop. */
    static final class AbandonedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        AbandonedException(String reason) {
            super(reason);
        }
    }

    private final ClearingProgress progress;
    private final String digest;
    private final Journal journal;
    private final Offers channel;
    private final MarketMetrics metrics;
    private final Clock clock;
    private final InstantSource market;
    private final UUID id;
    private final Site site;
    private final Map<Integer, String> tokens = new HashMap<>();

    /** Entries that wait for the next transaction, which halves the number of them. */
    private final List<Entry> unwritten = new ArrayList<>();

    private boolean openingWritten;
    private boolean offered;
    private boolean awarded;

    /**
     * @param digest that of the request's inputs
     * @param clock the wall's, which deadlines keep to
     */
    KafkaFloor(
            ClearingProgress progress,
            String digest,
            Journal journal,
            Offers channel,
            MarketMetrics metrics,
            Clock clock,
            InstantSource market) {
        this.market = market;
        this.progress = progress;
        this.digest = digest;
        this.journal = journal;
        this.channel = channel;
        this.metrics = metrics;
        this.clock = clock;
        this.id = progress.id();
        this.site = progress.request.inputs().site();
        this.openingWritten = progress.isWhole(0);
        this.offered = progress.round(1).isPresent();
        this.awarded = progress.end().filter(Entry.Settled.class::isInstance).isPresent();
    }

    @Override
    public void opened(Opening opening) {
        if (!openingWritten && unwritten.isEmpty()) {
            opening.beliefs()
                    .forEach((aggregator, belief) -> unwritten.add(new Entry.Believed(id, 0, aggregator, belief)));
            unwritten.add(Entry.Opened.of(progress.request, digest, opening, now()));
        }
    }

    @Override
    public Optional<Quote> quote(int round, Supplier<Optional<Quote>> pricing) {
        stopIfAbandoned();
        Optional<Entry.Priced> priced = progress.round(round).map(RoundResponses::priced);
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
        CompletableFuture<Map<String, Response>> responses = progress.responses(round);
        stopIfAbandoned();
        write(List.of());
        offered = true;
        try {
            while (!responses.isDone()) {
                offer(round, offers, responses);
            }
            stopIfAbandoned();
            return responses.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the clearing passed to another replica");
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Leaves the round open if the market may have been deaf: time lost to an outage is not the aggregators'. */
    private void offer(int round, List<Offer> offers, Future<Map<String, Response>> responses)
            throws InterruptedException, ExecutionException {
        Instant began = clock.instant();
        var patience = Duration.ofMillis((long) (1000 * site.negotiation().roundDeadlineSeconds()));
        if (new OpenRound(
                        channel,
                        site.id(),
                        clock,
                        patience,
                        responses,
                        () -> isTooLate() || onlyLeavers(unanswered(round, offers)))
                .offer(
                        unanswered(round, offers),
                        (offer, deadline) -> OfferEvent.of(id, offerId(offer), offer, site, deadline))) {
            metrics.collected(Duration.between(began, clock.instant()));
        } else if (isTooLate()) {
            stopIfAbandoned();
        } else if (channel.couldBeHeard(
                unanswered(round, offers).stream()
                        .map(Offer::aggregator)
                        .filter(aggregator -> !channel.isAbsent(site.id(), aggregator))
                        .toList(),
                began)) {
            unwritten.add(new Entry.DeadlinePassed(id, round));
            write(List.of());
            responses.get();
        }
    }

    private boolean onlyLeavers(List<Offer> unanswered) {
        return !unanswered.isEmpty()
                && unanswered.stream().allMatch(offer -> channel.hasLeft(site.id(), offer.aggregator()));
    }

    private List<Offer> unanswered(int round, List<Offer> offers) {
        Optional<RoundResponses> responses = progress.round(round);
        return offers.stream()
                .filter(offer -> responses.isEmpty() || responses.get().awaits(offer.aggregator()))
                .toList();
    }

    @Override
    public void closed(Round round) {
        if (!progress.isWhole(round.number())) {
            for (Position position : round.positions()) {
                unwritten.add(Entry.Bound.of(id, position));
                unwritten.add(new Entry.Believed(id, round.number(), position.aggregator(), position.revised()));
            }
            unwritten.add(Entry.Closed.of(id, round, now()));
            metrics.closed(site.id(), round);
        }
    }

    /**
     * Publishes the end of the clearing together with its notices, so that there is one award or none.
     *
     * @param dropped what frees those who have an earlier award for the day and no part in this clearing, if it settles
     */
    Entry.End announce(Outcome outcome, List<Notice.Cancellation> dropped) {
        stopIfAbandoned();
        return outcome instanceof Outcome.Cleared cleared
                ? award(cleared, dropped)
                : fail(((Outcome.Failed) outcome).reason());
    }

    private Entry.End award(Outcome.Cleared cleared, List<Notice.Cancellation> dropped) {
        var settled = new Entry.Settled(
                id,
                now(),
                cleared.round().number(),
                cleared.settlement(),
                Stream.concat(cleared.notices().stream(), progress.request.conditions().notices().stream())
                        .toList(),
                cleared.savings());
        unwritten.add(settled);
        Stream<Notice> awards = cleared.round().positions().stream()
                .map(position -> position.offer().passive()
                        ? Notice.Prices.of(id, position, site)
                        : Notice.Award.of(id, offerId(position.offer()), position, site));
        write(Stream.concat(awards, dropped.stream()).toList());
        awarded = true;
        metrics.ended(site.id(), cleared);
        return settled;
    }

    /** Ends the clearing as failed, and frees all who had an offer. */
    Entry.End fail(String reason) {
        var failed = new Entry.Failed(id, now(), reason);
        LocalDate day = progress.request.inputs().forecast().day();
        try {
            end(
                    failed,
                    site.aggregators().stream()
                            .filter(aggregator -> offered && (!aggregator.passive() || awarded))
                            .<Notice>map(aggregator -> new Notice.Cancellation(id, site.id(), day, aggregator.id()))
                            .toList());
        } catch (Journal.RefusedException e) {
            failed = new Entry.Failed(id, failed.at(), reason + "; and no cancellation could be sent");
            end(failed, List.of());
        }
        if (progress.abandonment().isPresent()) {
            metrics.abandoned(site.id());
        } else {
            metrics.ended(site.id(), new Outcome.Failed(reason));
        }
        return failed;
    }

    private void end(Entry.Failed failed, List<Notice> notices) {
        // History needs an opening to record a failure against, even one that came before it.
        opened(new Opening(Map.of(), null, null, DeliveryRecords.NONE));
        unwritten.add(failed);
        write(notices);
    }

    void stopIfAbandoned() {
        progress.abandonment().ifPresent(reason -> {
            throw new AbandonedException(reason);
        });
        if (isTooLate()) {
            throw new AbandonedException("the day began before its negotiation was over");
        }
    }

    private boolean isTooLate() {
        Instant until = progress.request.conditions().until();
        return until != null && !now().isBefore(until);
    }

    private OfferId offerId(Offer offer) {
        return new OfferId(site.id(), offer.aggregator(), requireNonNull(tokens.get(offer.round())));
    }

    private void write(List<Notice> notices) {
        if (!unwritten.isEmpty()) {
            List<Entry> entries = List.copyOf(unwritten);
            unwritten.clear();
            journal.write(site.id(), entries, notices);
            openingWritten = true;
        }
    }

    private Instant now() {
        return market.instant();
    }
}
