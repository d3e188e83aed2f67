package io.deadband.clearing;

import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Offer;
import io.deadband.response.Response;

/**
 * What an aggregator pays for a day.
 *
 * @param bill its confirmed load at the offered prices, less its incentives
 * @param baselineBill its baseline at the offered prices, which is what {@code bill_cap} limits
 * @param referenceBill its baseline at the reference tariff
 */
public record Bill(double bill, double baselineBill, double referenceBill) {

    static Bill of(Offer offer, Response response, Tariff reference) {
        Tariff tariff = offer.tariff();
        Slots slots = offer.slots();
        return new Bill(
                tariff.bill(response.applyTo(offer.baselineKw(), offer.substitution()), slots)
                        - response.incentives(tariff, slots),
                tariff.bill(offer.baselineKw(), slots),
                reference.bill(offer.baselineKw(), slots));
    }
}
