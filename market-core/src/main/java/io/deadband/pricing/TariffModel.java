package io.deadband.pricing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.function.Function;

/** Eq. 34: prices and incentives lie within their limits, and each carrier's mean price is at most {@code mean_max}. */
final class TariffModel {
    private static final double DIGITS = 1e12;

    final ByCarrier<List<Variable>> prices;
    final ByCarrier<List<Variable>> incentives;

    TariffModel(Program program, Site site, Slots slots) {
        prices = site.tariffLimits()
                .map(limits -> program.variables(slots.count(), limits.min(), limits.max(), scale(limits)));
        incentives = site.tariffLimits()
                .map(limits ->
                        program.variables(slots.count(), limits.incentiveMin(), limits.incentiveMax(), scale(limits)));
        for (Carrier carrier : Carrier.ALL) {
            var total = new Sum();
            prices.get(carrier).forEach(price -> total.add(1, price));
            program.require(
                    -Program.UNLIMITED,
                    total,
                    slots.count() * site.tariffLimits().get(carrier).meanMax());
        }
    }

    /** Holds the first slots to the prices and incentives that they have had. */
    void keep(Program program, Tariff past) {
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < past.prices().get(carrier).size(); slot++) {
                program.requireEqual(
                        Sum.of(prices.get(carrier).get(slot)),
                        past.prices().get(carrier).get(slot));
                program.requireEqual(
                        Sum.of(incentives.get(carrier).get(slot)),
                        past.incentives().get(carrier).get(slot));
            }
        }
    }

    private static double scale(PriceLimits limits) {
        double largest = Math.max(Math.max(Math.abs(limits.min()), Math.abs(limits.max())), limits.incentiveMax());
        return largest > 0 ? largest : 1;
    }

    /** What a load costs at the prices. */
    Sum bill(ByCarrier<Series> loadKw, Slots slots) {
        var bill = new Sum();
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < slots.count(); slot++) {
                bill.add(
                        loadKw.get(carrier).get(slot) * slots.hours(),
                        prices.get(carrier).get(slot));
            }
        }
        return bill;
    }

    /** The tariff of a solution, without the last digits that scaling leaves behind. */
    Tariff read(Solution solution) {
        Function<List<Variable>, Series> tidy =
                variables -> solution.of(variables).map(value -> Math.rint(value * DIGITS) / DIGITS);
        return new Tariff(prices.map(tidy), incentives.map(tidy));
    }
}
