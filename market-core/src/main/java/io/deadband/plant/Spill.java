package io.deadband.plant;

import static java.util.Objects.requireNonNull;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;

/** What a dispatch makes beyond its load. Only a day under way has any, when a unit cannot come down fast enough. */
public final class Spill {
    private static final double ROUNDING = 1e-6;

    private Spill() {}

    public static ByCarrier<Series> of(Forecast day, Dispatch plan) {
        double roundingKw = ROUNDING * Math.max(1, day.loadKw().sum(Series::max));
        Series none = Series.zeros(day.slots().count());
        return ByCarrier.of(carrier -> plan.units().values().stream()
                .map(unit -> unit.match(
                        running -> requireNonNull(running.supplyKw()).getOrDefault(carrier, none),
                        storing -> storing.carrier() == carrier
                                ? storing.dischargeKw().minus(storing.chargeKw())
                                : none))
                .reduce(
                        carrier == Carrier.ELECTRICITY
                                ? plan.gridKw()
                                        .minus(plan.exportKw())
                                        .plus(day.renewableKw())
                                        .minus(plan.curtailedKw())
                                : none,
                        Series::plus)
                .plus(plan.unservedKw().get(carrier))
                .minus(day.loadKw().get(carrier))
                .map(kw -> kw > roundingKw ? kw : 0));
    }
}
