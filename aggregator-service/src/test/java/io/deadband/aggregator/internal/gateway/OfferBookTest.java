package io.deadband.aggregator.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferEventBuilder;
import io.deadband.events.OfferId;
import io.deadband.events.ResponseEvent;
import io.deadband.events.internal.OfferFaults;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OfferBookTest {
    private static final Instant NOW = Instant.parse("2026-03-31T12:00:00Z");
    private static final Slots SLOTS = Slots.of(LocalDate.of(2026, 4, 1), ZoneId.of("UTC"), 60);
    private static final UUID CLEARING = new UUID(0, 1);

    private final OfferBook book = new OfferBook("acme");

    private static OfferEvent offer(String site, UUID clearing, int round, int seconds) {
        ByCarrier<Series> hundreds = ByCarrier.of(carrier -> Series.constant(24, 100));
        return OfferEventBuilder.builder()
                .schemaVersion(1)
                .offerId(new OfferId(site, "acme", new UUID(clearing.getLeastSignificantBits(), round).toString())
                        .toString())
                .site(site)
                .day(SLOTS.date())
                .round(round)
                .aggregator("acme")
                .deadline(NOW.plusSeconds(seconds))
                .currency("EUR")
                .slotMinutes(60)
                .slots(SLOTS.starts())
                .prices(hundreds)
                .incentives(hundreds)
                .baselineKw(hundreds)
                .maxRates(Map.of(Programme.CURTAIL_HEAT, 0.1))
                .substitution(new Substitution(1, 1))
                .clearingId(clearing)
                .build();
    }

    private static ResponseEvent answer(OfferEvent offer, double kw) {
        return new ResponseEvent(
                offer.offerId(), new Response(Map.of(Programme.CURTAIL_HEAT, Series.constant(24, kw))));
    }

    private static byte[] cancellation(UUID clearing) {
        return Json.write(new Notice.Cancellation(clearing, "park", SLOTS.date(), "acme"));
    }

    private static List<OfferEvent> open(OfferBook book, Instant now) {
        return book.open(now).stream()
                .map(json -> Json.read(json.getBytes(UTF_8), OfferEvent.class))
                .toList();
    }

    @Test
    void theFirstValidResponseClosesAnOfferAndMayBeRepeated() {
        OfferEvent offer = offer("park", CLEARING, 1, 60);
        book.offered(Json.write(offer));
        book.responded(Json.write(answer(offer, 50)));
        book.responded(null);

        assertThat(open(book, NOW)).containsExactly(offer);
        assertThat(book.judge(answer(offer, 50), NOW)).isInstanceOf(OfferBook.Invalid.class);
        assertThat(book.judge(answer(offer, 1), NOW)).isEqualTo(new OfferBook.Counts());

        book.responded(Json.write(answer(offer, 1)));
        book.responded(Json.write(answer(offer, 2)));
        book.offered(Json.write(offer("park", CLEARING, 1, 120)));

        assertThat(open(book, NOW)).isEmpty();
        assertThat(book.judge(answer(offer, 1), NOW)).isEqualTo(new OfferBook.Repeat());
        assertThat(book.judge(answer(offer, 2), NOW)).isEqualTo(new OfferBook.Closed(OfferFaults.ANSWERED));
    }

    @Test
    void anOfferClosesAtItsDeadlineAndOpensAgainIfItIsMadeAgain() {
        OfferEvent offer = offer("park", CLEARING, 2, 60);
        book.offered(Json.write(offer));
        Instant later = NOW.plusSeconds(60);
        assertThat(open(book, later)).isEmpty();
        assertThat(book.judge(answer(offer, 1), later)).isEqualTo(new OfferBook.Closed(OfferFaults.NOT_OPEN));

        book.offered(Json.write(offer("park", CLEARING, 2, 120)));
        book.offered(Json.write(offer("park", CLEARING, 1, 120)));

        assertThat(open(book, later)).containsExactly(offer("park", CLEARING, 2, 120));
    }

    @Test
    void whatIsOpenDoesNotDependOnHowTheThreeTopicsAreInterleaved() {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            var reader = new OfferBook("acme");
            Deque<Runnable> offers = new ArrayDeque<>();
            Deque<Runnable> responses = new ArrayDeque<>();
            Deque<Runnable> notices = new ArrayDeque<>();
            Map<String, OfferEvent> expected = new TreeMap<>();
            for (int number = 1; number <= 6; number++) {
                String site = random.nextBoolean() ? "park" : "annex";
                UUID clearing = new UUID(0, number);
                for (int round = 1, rounds = 1 + random.nextInt(3); round <= rounds; round++) {
                    OfferEvent offer = offer(site, clearing, round, 60);
                    offers.add(() -> reader.offered(Json.write(offer)));
                    expected.put(site, offer);
                    double kw = List.of(1.0, 50.0, 0.0).get(random.nextInt(3));
                    if (kw > 0) {
                        responses.add(() -> reader.responded(Json.write(answer(offer, kw))));
                    }
                    if (kw == 1) {
                        expected.remove(site);
                    }
                }
                if (random.nextInt(3) == 0) {
                    notices.add(() -> reader.noticed(cancellation(clearing)));
                    expected.remove(site);
                }
            }

            List<Deque<Runnable>> topics = new ArrayList<>(List.of(offers, responses, notices));
            while (topics.removeIf(Deque::isEmpty) || !topics.isEmpty()) {
                if (!topics.isEmpty()) {
                    topics.get(random.nextInt(topics.size())).remove().run();
                }
            }

            assertThat(open(reader, NOW)).containsExactlyElementsOf(expected.values());
        }
    }
}
