package io.deadband.pricing;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;

/**
 * Welfare does not care who pays, and a two-part bill does not depend on a price that moves nobody, so many tariffs are equally good. This makes each price and incentive cost a trifle for
 * its distance from the reference tariff, in a few straight pieces that stand in for its square.
 */
final class NearestTariff {
    /** The part of the load's value that a departure costs at first. Savings are a thousand times larger. */
    private static final double TRIFLE = 4e-6;

    /** Where the pieces end, as parts of a price's scale. */
    private static final double[] ENDS = {0.04, 0.12, 0.3, Program.UNLIMITED};

    private NearestTariff() {}

    static void prefer(Program program, TariffModel tariff, Site site, Forecast forecast) {
        Slots slots = forecast.slots();
        Tariff reference = site.referenceTariff(slots);
        double weight = TRIFLE * slots.hours() * forecast.loadKw().sum(Series::mean) / Carrier.ALL.size();
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < slots.count(); slot++) {
                charge(
                        program,
                        tariff.prices.get(carrier).get(slot),
                        reference.prices().get(carrier).get(slot),
                        weight);
                program.objective()
                        .add(
                                -2 * ENDS.length * weight,
                                tariff.incentives.get(carrier).get(slot));
            }
        }
    }

    private static void charge(Program program, Variable price, double reference, double weight) {
        Sum departure = Sum.of(price);
        for (int piece = 0; piece < ENDS.length; piece++) {
            double length = (ENDS[piece] - (piece == 0 ? 0 : ENDS[piece - 1])) * price.scale();
            for (int sign : new int[] {-1, 1}) {
                Variable part = program.variable(0, length, price.scale());
                departure.add(sign, part);
                program.objective().add(-(2 * piece + 1) * weight, part);
            }
        }
        program.requireEqual(departure, reference);
    }
}
