package io.deadband.operator.journal;

import io.deadband.events.OfferEvent;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Offers one round to all who have not answered it, and waits for their answers or the deadline. */
final class OpenRound {
    private static final Duration LOOK = Duration.ofMillis(250);

    private final Offers channel;
    private final String site;
    private final BooleanSupplier isOfNoUse;
    private final Clock clock;
    private final Duration patience;
    private final Future<Map<String, Response>> responses;

    /** @param isOfNoUse whether waiting is, as when all who have not answered have left the site */
    OpenRound(
            Offers channel,
            String site,
            Clock clock,
            Duration patience,
            Future<Map<String, Response>> responses,
            BooleanSupplier isOfNoUse) {
        this.site = site;
        this.isOfNoUse = isOfNoUse;
        this.channel = channel;
        this.clock = clock;
        this.patience = patience;
        this.responses = responses;
    }

    /**
     * Whether all have answered in time. Each offer has the whole time from the moment that it leaves, so our own delay
     * is nobody's loss. An aggregator whose topics appear meanwhile gets what time is left.
     *
     * @param event an offer with its deadline
     */
    boolean offer(List<Offer> offers, BiFunction<Offer, Instant, OfferEvent> event) throws InterruptedException {
        List<Offer> unsent = send(offers, offer -> event.apply(offer, now().plus(patience)));
        Instant deadline = now().plus(patience);
        while (!awaitResponses(
                Math.min(LOOK.toMillis(), Duration.between(now(), deadline).toMillis()))) {
            if (!now().isBefore(deadline) || isOfNoUse.getAsBoolean()) {
                return false;
            }
            unsent = send(unsent, offer -> event.apply(offer, deadline));
        }
        return true;
    }

    /** Returns the offers that cannot be sent yet. */
    private List<Offer> send(List<Offer> offers, Function<Offer, OfferEvent> event) throws InterruptedException {
        Map<Boolean, List<Offer>> byReach = offers.stream()
                .collect(Collectors.partitioningBy(
                        offer -> channel.canReach(offer.aggregator()) && !channel.isAbsent(site, offer.aggregator())));
        channel.send(byReach.getOrDefault(true, List.of()), event);
        return byReach.getOrDefault(false, List.of());
    }

    private boolean awaitResponses(long millis) throws InterruptedException {
        try {
            responses.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
