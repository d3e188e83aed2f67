package io.deadband.pricing;

import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Program;

/**
 * {@code bill(baseline, prices) <= bill_cap * bill(baseline, reference)}, for the site and for every aggregator. An
 * aggregator can always stay at its baseline, so this bounds its bill plus its discomfort without knowing either. {@code bill_floor}
 * bounds the site's from below.
 */
final class BillCap {
    /** Caps on baselines that nearly fill the load, above a floor as high as they are, leave the solver no width to work in. */
    private static final double ROOM = 1e-5;

    private BillCap() {}

    static void impose(Program program, TariffModel tariff, Site site, Forecast forecast) {
        Double cap = site.billCap();
        Double floor = site.billFloor();
        if ((cap == null && floor == null) || site.billsInTwoParts()) {
            return;
        }
        Slots slots = forecast.slots();
        Tariff reference = site.referenceTariff(slots);
        double usual = reference.bill(forecast.loadKw(), slots);
        double room = cap == null || forecast.baselinesKw().isEmpty() ? 0 : ROOM * Math.abs(usual);
        program.require(
                floor == null ? -Program.UNLIMITED : Math.min(floor * usual, cap == null ? usual : cap * usual - room),
                tariff.bill(forecast.loadKw(), slots),
                cap == null ? Program.UNLIMITED : cap * usual);
        if (cap == null) {
            return;
        }
        // A plain share of the site's load meets the cap whenever the site does.
        site.aggregators().stream()
                .filter(aggregator -> forecast.baselinesKw().containsKey(aggregator.id()))
                .map(forecast::baselineKw)
                .forEach(baselineKw -> program.requireLazily(
                        -Program.UNLIMITED, tariff.bill(baselineKw, slots), cap * reference.bill(baselineKw, slots)));
    }
}
