package io.deadband.delivery;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Deviation;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One aggregator's day: what it was awarded, beside what its meters show.
 *
 * @param promisedKw the curtailment in its award
 * @param deliveredKw the part of that which its meters bear out
 * @param kept how much of its whole promise it kept, or null if it promised nothing
 */
public record Delivery(
        String aggregator,
        ByCarrier<Series> awardedKw,
        ByCarrier<Series> meteredKw,
        ByCarrier<Series> promisedKw,
        ByCarrier<Series> deliveredKw,
        Charges charges,
        @Nullable Kept kept) {
    /** Holds the meters against the settled offer, and the response that binds. A passive aggregator has promised nothing to deviate from. */
    public static Delivery of(Answer award, ByCarrier<Series> meteredKw, Deviation terms, String currency) {
        Offer offer = award.offer();
        ByCarrier<Series> awardedKw = awardedKw(award);
        ByCarrier<Series> promisedKw = ByCarrier.of(carrier -> Programme.ALL.stream()
                .filter(programme -> programme.kind() == Programme.Kind.CURTAIL && programme.carrier() == carrier)
                .map(award::kw)
                .findAny()
                .orElseThrow());
        ByCarrier<Series> excessKw =
                ByCarrier.of(carrier -> meteredKw.get(carrier).minus(awardedKw.get(carrier)));
        ByCarrier<Series> deliveredKw = ByCarrier.of(carrier -> promisedKw
                .get(carrier)
                .minus(excessKw.get(carrier).map(kw -> Math.max(0, kw)))
                .map(kw -> Math.max(0, kw)));
        ByCarrier<Series> beyondKw = ByCarrier.of(carrier -> excessKw.get(carrier)
                .map(Math::abs)
                .minus(awardedKw.get(carrier).times(terms.tolerancePercent() / 100))
                .map(kw -> Math.max(0, kw)));
        Slots slots = offer.slots();
        Charges charges = Charges.rounded(
                money(offer.tariff().prices(), meteredKw, slots),
                money(offer.tariff().incentives(), deliveredKw, slots),
                money(
                        ByCarrier.of(carrier -> Series.constant(slots.count(), offer.passive() ? 0 : terms.price())),
                        beyondKw,
                        slots),
                currency);
        return new Delivery(
                offer.aggregator(),
                awardedKw,
                meteredKw,
                promisedKw,
                deliveredKw,
                charges,
                offer.passive()
                        ? null
                        : Kept.of(offer.baselineKw(), awardedKw, meteredKw).orElse(null));
    }

    static ByCarrier<Series> awardedKw(Answer award) {
        return award.response()
                .applyTo(award.offer().baselineKw(), award.offer().substitution());
    }

    /** Exact: every product and the sum are decimal. */
    private static BigDecimal money(ByCarrier<Series> perKwh, ByCarrier<Series> kw, Slots slots) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < slots.count(); slot++) {
                sum = sum.add(BigDecimal.valueOf(perKwh.get(carrier).get(slot))
                        .multiply(BigDecimal.valueOf(kw.get(carrier).get(slot))));
            }
        }
        return sum.multiply(BigDecimal.valueOf(slots.hours()));
    }
}
