package io.deadband.aggregator.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferId;
import io.deadband.events.ResponseEvent;
import io.deadband.events.ResponseReader;
import io.deadband.events.internal.OfferFaults;
import io.deadband.response.Fault;
import io.deadband.response.Response;
import io.deadband.response.ResponseRules;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Which of one aggregator's offers are open, from the messages of its three topics. Each topic comes in its own order, but the
 * three may be interleaved in any way. It does no I/O.
 */
final class OfferBook {
    /** The longest that a site may let a round last. No older message bears on an open offer. */
    static final Duration LONGEST_ROUND = Duration.ofDays(1);

    private static final int EARLY_RESPONSES = 16;
    private static final int ENDED_CLEARINGS = 200;

    /** What is to be done with a response. */
    sealed interface Verdict {}

    /** It is the first valid one to an open offer. */
    record Counts() implements Verdict {}

    /** The same one is on the topic already. */
    record Repeat() implements Verdict {}

    /** It breaks a rule, and another may be sent. */
    record Invalid(Fault fault) implements Verdict {}

    /** No response to that offer can count. */
    record Closed(Fault fault) implements Verdict {}

    /** A site's latest offer. It is kept as text, which is what callers get. */
    private static final class Held {
        final String json;
        final OfferEvent event;

        @Nullable
        Response answer;

        Held(String json, OfferEvent event) {
            this.json = json;
            this.event = event;
        }

        Optional<Fault> check(Response response) {
            return ResponseRules.check(event.toOffer(), response);
        }

        void take(ResponseEvent response) {
            if (answer == null
                    && response.offerId().equals(event.offerId())
                    && check(response.responseKw()).isEmpty()) {
                answer = response.responseKw();
            }
        }
    }

    private final String aggregator;

    /** A site negotiates one round at a time. */
    private final Map<String, Held> bySite = new TreeMap<>();

    /** The last responses that named none of those, since their offers may yet be read. */
    private final Deque<ResponseEvent> early = new ArrayDeque<>();

    private final Deque<UUID> ended = new ArrayDeque<>();

    OfferBook(String aggregator) {
        this.aggregator = aggregator;
    }

    void offered(byte[] message) {
        var offer = new Held(new String(message, UTF_8), Json.read(message, OfferEvent.class));
        Held before = bySite.get(offer.event.site());
        if (before != null && before.event.offerId().equals(offer.event.offerId())) {
            offer.answer = before.answer;
        } else if (before != null && isBehind(offer.event, before.event)) {
            return;
        }
        early.forEach(offer::take);
        early.removeIf(response -> response.offerId().equals(offer.event.offerId()));
        bySite.put(offer.event.site(), offer);
    }

    /** A replica of pricing-service that has been replaced may still send what it had in hand. */
    private boolean isBehind(OfferEvent offer, OfferEvent held) {
        return offer.clearingId() != null
                && offer.clearingId().equals(held.clearingId())
                && offer.round() < held.round();
    }

    void responded(byte @Nullable [] message) {
        if (ResponseReader.read(message) instanceof ResponseReader.WellFormed wellFormed) {
            ResponseEvent response = wellFormed.event();
            held(response.offerId())
                    .ifPresentOrElse(offer -> offer.take(response), () -> keep(early, response, EARLY_RESPONSES));
        }
    }

    /** The fields of a notice that tell whether it ends a clearing. A type that is not known here is passed over. */
    private record Heading(@Nullable String type, @Nullable UUID clearingId) {}

    void noticed(byte[] message) {
        Heading notice = Json.read(message, Heading.class);
        if (notice.clearingId() != null && ("award".equals(notice.type()) || "cancellation".equals(notice.type()))) {
            keep(ended, notice.clearingId(), ENDED_CLEARINGS);
        }
    }

    private static <T> void keep(Deque<T> last, T next, int most) {
        last.add(next);
        if (last.size() > most) {
            last.remove();
        }
    }

    /** The offers that still want an answer, as their topic has them. */
    List<String> open(Instant now) {
        return bySite.values().stream()
                .filter(offer -> offer.answer == null && isRunning(offer.event, now))
                .map(offer -> offer.json)
                .toList();
    }

    Verdict judge(ResponseEvent response, Instant now) {
        Optional<OfferId> id = OfferId.parse(response.offerId());
        if (id.isPresent() && !id.get().aggregator().equals(aggregator)) {
            return new Invalid(OfferFaults.ANOTHERS);
        }
        Held offer = held(response.offerId())
                .filter(own -> isRunning(own.event, now))
                .orElse(null);
        if (offer == null) {
            return id.isPresent() ? new Closed(OfferFaults.NOT_OPEN) : new Invalid(OfferFaults.NOT_OPEN);
        }
        if (offer.answer != null) {
            return offer.answer.equals(response.responseKw()) ? new Repeat() : new Closed(OfferFaults.ANSWERED);
        }
        return offer.check(response.responseKw()).<Verdict>map(Invalid::new).orElseGet(Counts::new);
    }

    private Optional<Held> held(String offerId) {
        return bySite.values().stream()
                .filter(offer -> offer.event.offerId().equals(offerId))
                .findAny();
    }

    private boolean isRunning(OfferEvent offer, Instant now) {
        return now.isBefore(offer.deadline()) && (offer.clearingId() == null || !ended.contains(offer.clearingId()));
    }
}
