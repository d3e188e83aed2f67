package io.deadband.plant;

import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;

/**
 * What a plan is made to pay for a kWh that it misses, so that it misses one only where it must. The day's own load
 * comes before the look-ahead's.
 */
record Penalties(double dearestKwh) {

    static Penalties of(Horizon horizon) {
        Site site = horizon.site();
        double carbon = site.carbon().price();
        double gridKwh = horizon.series(Forecast::gridPrice).map(Math::abs).max()
                + carbon * horizon.gridKgPerKwh().max();
        double dearest = Math.max(gridKwh, horizon.exportPrice().map(Math::abs).max());
        double gasKwh = horizon.gasPrice().map(Math::abs).max();
        for (Converter unit : site.converters()) {
            double efficiency = horizon.efficiency(unit).min();
            Commitment terms = unit.commitment();
            double switching = terms == null || unit.maxKw() == 0
                    ? 0
                    : (terms.startCost() + terms.stopCost() + terms.runningCostPerHour()) / unit.maxKw();
            double intake = unit.gasIntake(efficiency) > 0 ? gasKwh / efficiency : gridKwh / efficiency;
            dearest = Math.max(dearest, intake + unit.maintenance() + carbon * unit.emissionKgPerKwh() + switching);
        }
        Rolling rolling = site.terms().rolling();
        double peakKwh = rolling == null ? 0 : PeakCost.mostPerKw(rolling) / horizon.hours();
        // A kW that sets the month's peak is the dearest of all, and even the look-ahead's penalty must exceed it.
        dearest = Math.max(dearest, peakKwh / 5);
        return new Penalties(dearest > 0 ? dearest : 1);
    }

    /** For missing the look-ahead's load either way. */
    double later() {
        return 10 * dearestKwh;
    }

    /** The least for the day's load where the site lets it go unserved. */
    double unserved() {
        return 100 * dearestKwh;
    }

    /** For missing the day's load in a trial that is only a step of a search. */
    double trial() {
        return 1000 * dearestKwh;
    }
}
