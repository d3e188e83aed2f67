package io.deadband.clearing;

import io.deadband.site.Objective;

/**
 * What a day gains over having no market: the reference tariff, and the response that it would draw. Money that only changes hands is no saving.
 *
 * @param plantSaving by how much less the plant costs, with its look-ahead
 * @param discomfort by how much more responding costs the customers, as the thresholds that the day ended with imply it
 * @param saved the first less the second. It is shared between the next two
 * @param operatorGain by how much more the operator earns
 * @param customerGain by how much less the customers pay, less their discomfort
 */
public record Savings(double plantSaving, double discomfort, double saved, double operatorGain, double customerGain) {
    static Savings of(Settlement settled, double settledDiscomfort, NoMarket.Day noMarket) {
        double plant = settled.merit(Objective.WELFARE) + noMarket.plantCost();
        double discomfort = settledDiscomfort - noMarket.discomfort();
        double lowerBills =
                noMarket.sales() - settled.totals().sales() + settled.totals().incentives();
        return new Savings(plant, discomfort, plant - discomfort, plant - lowerBills, lowerBills - discomfort);
    }
}
