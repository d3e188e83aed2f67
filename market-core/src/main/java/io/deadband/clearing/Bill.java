package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Site;

/**
 * What an aggregator pays for a day.
 *
 * @param bill for its confirmed load, less its incentives
 * @param baselineBill for its baseline, which is what {@code bill_cap} limits
 * @param referenceBill its baseline at the reference tariff
 */
public record Bill(double bill, double baselineBill, double referenceBill) {

    static Bill of(Site site, Offer offer, Response response) {
        Tariff tariff = offer.tariff();
        Slots slots = offer.slots();
        ByCarrier<Series> baselineKw = offer.baselineKw();
        return new Bill(
                site.bill(tariff, slots, baselineKw, response.applyTo(baselineKw, offer.substitution()))
                        - response.incentives(tariff, slots),
                site.bill(tariff, slots, baselineKw, baselineKw),
                site.referenceTariff(slots).bill(baselineKw, slots));
    }
}
