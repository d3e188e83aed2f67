package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import java.util.List;
import java.util.Optional;

/**
 * What a day gains over having no market: the reference tariff, and no response. Money that only changes hands is no saving.
 *
 * @param plantSaving by how much less the plant costs, with its look-ahead
 * @param discomfort what responding costs the customers, as the thresholds that the day ended with imply it
 * @param saved the first less the second. It is shared between the next two
 * @param operatorGain by how much more the operator earns
 * @param customerGain by how much less the customers pay, less their discomfort
 */
public record Savings(double plantSaving, double discomfort, double saved, double operatorGain, double customerGain) {
    /** None if the plant cannot serve the load without a response. */
    static Optional<Savings> of(Site site, Forecast forecast, Round round, double discomfort) {
        Settlement settled = requireNonNull(round.settlement());
        Tariff reference = site.referenceTariff(forecast.slots());
        Optional<Settlement> without = round.confirmedLoadKw().equals(forecast.loadKw())
                ? Optional.of(settled)
                : Settlement.of(site, forecast, reference, List.of());
        return without.map(idle -> {
            double plant = settled.merit(Objective.WELFARE) - idle.merit(Objective.WELFARE);
            double lowerBills = reference.bill(forecast.loadKw(), forecast.slots())
                    - settled.totals().sales()
                    + settled.totals().incentives();
            return new Savings(plant, discomfort, plant - discomfort, plant - lowerBills, lowerBills - discomfort);
        });
    }
}
