package io.deadband.delivery;

import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import org.jspecify.annotations.Nullable;

/**
 * What a day is billed by, beside its tariff.
 *
 * @param reference the tariff with no market, or null for a clearing of version 0.1, which did not keep it
 * @param exportPrice what a customer is paid for each kWh of electricity that it exports
 * @param cleared false for a day that is billed at the reference tariff, whose baselines are those of a day like it
 */
@Buildable
public record Terms(
        Billing.Scheme scheme,
        @Nullable ByCarrier<Hourly> reference,
        Deviation deviation,
        double exportPrice,
        String currency,
        boolean cleared) {

    public static Terms of(Site site) {
        return new Terms(
                site.billing().scheme(),
                site.prices().map(PriceLimits::reference),
                site.deviation(),
                site.billing().exportPrice(),
                site.currency(),
                true);
    }

    /** Those of a caller that knows nothing of a site's {@code billing} or reference tariff. */
    static Terms plain(Deviation deviation, String currency) {
        return new Terms(Billing.Scheme.ONE_PART, null, deviation, 0, currency, true);
    }
}
