package io.deadband.events;

import io.deadband.delivery.Charges;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import io.deadband.site.Site;

/**
 * How a day's meters will be billed. With the prices, the baseline and its own response, an aggregator can work out its statement.
 *
 * @param reference the tariff with no market, by slot
 * @param decimals those that each part of a statement is rounded to, with a half going away from zero
 */
public record BillingTerms(
        Billing.Scheme scheme, ByCarrier<Series> reference, Deviation deviation, double exportPrice, int decimals) {

    public static BillingTerms of(Site site, Slots slots) {
        return new BillingTerms(
                site.billing().scheme(),
                site.referenceTariff(slots).prices(),
                site.deviation(),
                site.billing().exportPrice(),
                Charges.decimals(site.currency()));
    }

    /** One that never answers has promised nothing to deviate from. */
    BillingTerms ofAPassiveOne() {
        return new BillingTerms(scheme, reference, Deviation.DEFAULT, exportPrice, decimals);
    }
}
