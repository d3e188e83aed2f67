package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;

/**
 * Energy that the stores keep back against errors of the forecast, so that one does not set the month's peak. The slot that
 * is being run needs none, since its load is known, and each later one needs more.
 *
 * @param kwh of each carrier, above the stores' lowest levels, by slot from the present one. The last holds from there on
 */
public record Reserve(ByCarrier<Series> kwh) {
    public static final Reserve NONE = new Reserve(ByCarrier.of(carrier -> Series.zeros(1)));

    double kwh(Carrier carrier, int slot) {
        return kwh.get(carrier).get(Math.min(slot, kwh.get(carrier).size() - 1));
    }
}
