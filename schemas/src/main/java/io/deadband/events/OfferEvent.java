package io.deadband.events;

import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Offer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;

/** A message on {@code deadband.offers.<id>}; see {@code offer.schema.json}. */
public record OfferEvent(
        int schemaVersion,
        String offerId,
        String site,
        LocalDate day,
        int round,
        String aggregator,
        Instant deadline,
        String currency,
        int slotMinutes,
        List<OffsetDateTime> slots,
        ByCarrier<Series> prices,
        ByCarrier<Series> incentives,
        ByCarrier<Series> baselineKw,
        Map<Programme, Double> maxRates,
        Substitution substitution) {

    /** The version of all three public messages. */
    public static final int SCHEMA_VERSION = 1;

    public static OfferEvent of(OfferId id, Offer offer, String currency, Instant deadline) {
        Slots slots = offer.slots();
        return new OfferEvent(
                SCHEMA_VERSION,
                id.toString(),
                id.site(),
                slots.date(),
                offer.round(),
                offer.aggregator(),
                deadline,
                currency,
                slots.minutes(),
                slots.starts(),
                offer.tariff().prices(),
                offer.tariff().incentives(),
                offer.baselineKw(),
                offer.maxRates(),
                offer.substitution());
    }

    public Offer toOffer() {
        return new Offer(
                aggregator,
                round,
                new Slots(slotMinutes, slots),
                new Tariff(prices, incentives),
                baselineKw,
                maxRates,
                substitution);
    }
}
