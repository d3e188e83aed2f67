package io.deadband.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Offer;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A message on {@code deadband.offers.<id>}; see {@code offer.schema.json}. */
@Buildable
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
        Substitution substitution,
        Map<Programme, Series> maxRatesBySlot,
        Map<Programme, Double> maxKwh,
        Map<Programme, Double> efficiency,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UUID clearingId,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BillingTerms billing) {

    /** @deprecated Use {@link OfferEventBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public OfferEvent(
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
            Substitution substitution,
            Map<Programme, Series> maxRatesBySlot,
            Map<Programme, Double> maxKwh,
            Map<Programme, Double> efficiency) {
        this(
                schemaVersion,
                offerId,
                site,
                day,
                round,
                aggregator,
                deadline,
                currency,
                slotMinutes,
                slots,
                prices,
                incentives,
                baselineKw,
                maxRates,
                substitution,
                maxRatesBySlot,
                maxKwh,
                efficiency,
                null,
                null);
    }

    /** The version of all three public messages. */
    public static final int SCHEMA_VERSION = 1;

    public OfferEvent {
        maxRatesBySlot = Programme.ordered(requireNonNullElse(maxRatesBySlot, Map.of()));
        maxKwh = Programme.ordered(requireNonNullElse(maxKwh, Map.of()));
        efficiency = Programme.ordered(requireNonNullElse(efficiency, Map.of()));
    }

    /** @deprecated Use {@link OfferEventBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public OfferEvent(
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
        this(
                schemaVersion,
                offerId,
                site,
                day,
                round,
                aggregator,
                deadline,
                currency,
                slotMinutes,
                slots,
                prices,
                incentives,
                baselineKw,
                maxRates,
                substitution,
                Map.of(),
                Map.of(),
                Map.of(),
                null,
                null);
    }

    public static OfferEvent of(UUID clearingId, OfferId id, Offer offer, Site site, Instant deadline) {
        return of(id, offer, site.currency(), deadline, clearingId, BillingTerms.of(site, offer.slots()));
    }

    /** @deprecated It drops the clearing's id and the terms of billing. */
    @Deprecated
    public static OfferEvent of(OfferId id, Offer offer, String currency, Instant deadline) {
        return of(id, offer, currency, deadline, null, null);
    }

    private static OfferEvent of(
            OfferId id,
            Offer offer,
            String currency,
            Instant deadline,
            @Nullable UUID clearingId,
            @Nullable BillingTerms billing) {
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
                offer.substitution(),
                given(offer, own -> own.ratesOver(slots)),
                given(offer, Restrictions::maxKwh),
                given(offer, own -> own.efficiency() == 1 ? null : Double.valueOf(own.efficiency())),
                clearingId,
                billing);
    }

    private static <T> Map<Programme, T> given(Offer offer, Function<Restrictions, @Nullable T> part) {
        Map<Programme, T> given = new EnumMap<>(Programme.class);
        offer.restrictions()
                .forEach((programme, own) ->
                        Optional.ofNullable(part.apply(own)).ifPresent(value -> given.put(programme, value)));
        return given;
    }

    public Offer toOffer() {
        var times = new Slots(slotMinutes, slots);
        return new Offer(
                aggregator,
                round,
                times,
                new Tariff(prices, incentives),
                baselineKw,
                maxRates,
                substitution,
                Programme.map(
                        maxRates.keySet(),
                        programme -> Restrictions.of(
                                maxRatesBySlot.get(programme),
                                times,
                                maxKwh.get(programme),
                                efficiency.getOrDefault(programme, 1.0))),
                false);
    }
}
