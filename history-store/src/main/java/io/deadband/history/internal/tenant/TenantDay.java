package io.deadband.history.internal.tenant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Billing;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.internal.StoredAccount;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One aggregator's day, as it stands.
 *
 * @param reference the tariff with no market, or null for a clearing of version 0.1
 * @param bestHours for each carrier whose price varies, its cheapest and dearest hours
 * @param baselineKw null if the day was not cleared with this aggregator
 * @param award null for that too, and for one who never answers
 * @param meteredKw null for each slot that is not wholly read, or is held
 */
public record TenantDay(
        String site,
        String aggregator,
        LocalDate day,
        String currency,
        Billing.Scheme scheme,
        int slotMinutes,
        List<OffsetDateTime> slots,
        ByCarrier<Series> prices,
        ByCarrier<Series> incentives,
        @Nullable ByCarrier<Series> reference,
        Map<Carrier, BestHours> bestHours,
        @Nullable ByCarrier<Series> baselineKw,
        @Nullable Award award,
        ByCarrier<List<@Nullable Double>> meteredKw) {

    /**
     * What it is held to.
     *
     * @param loadKw its baseline after its response
     * @param bill what that load comes to
     * @param referenceBill what its baseline would, at the reference tariff
     */
    public record Award(
            int round,
            boolean answered,
            Response responseKw,
            ByCarrier<Series> loadKw,
            double bill,
            double referenceBill) {}

    static TenantDay of(String site, StoredAccount.Deal deal, ByCarrier<List<@Nullable Double>> meteredKw) {
        Offer offer = deal.award().offer();
        Slots slots = offer.slots();
        StoredPosition position = deal.position();
        Map<Carrier, BestHours> bestHours = new EnumMap<>(Carrier.class);
        Carrier.ALL.forEach(carrier -> BestHours.of(offer.tariff().prices().get(carrier), slots)
                .ifPresent(hours -> bestHours.put(carrier, hours)));
        return new TenantDay(
                site,
                offer.aggregator(),
                slots.date(),
                deal.terms().currency(),
                deal.terms().scheme(),
                slots.minutes(),
                slots.starts(),
                offer.tariff().prices(),
                offer.tariff().incentives(),
                Optional.ofNullable(deal.terms().reference())
                        .map(hourly -> hourly.map(own -> own.over(slots)))
                        .orElse(null),
                bestHours,
                position == null ? null : offer.baselineKw(),
                position == null || offer.passive() ? null : awardOf(position),
                meteredKw);
    }

    private static Award awardOf(StoredPosition position) {
        Answer answer = position.answer();
        return new Award(
                answer.offer().round(),
                position.answered(),
                answer.response(),
                answer.loadKw(),
                position.bill().bill(),
                position.bill().referenceBill());
    }
}
