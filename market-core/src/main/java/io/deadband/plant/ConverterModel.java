package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.site.Converter;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;

/**
 * Eq. 31 to 33: {@code min <= output[t] <= max} and {@code |output[t] - output[t-1]| <= ramp}. Intake and by-products
 * are multiples of the output.
 */
final class ConverterModel implements UnitModel {
    private final List<Variable> outputKw;

    ConverterModel(Converter unit, double gasPrice, Ledger ledger) {
        outputKw = ledger.power(unit.minKw(), unit.maxKw());
        Carrier.ALL.forEach(carrier -> ledger.supply(carrier, unit.yieldOf(carrier), outputKw));
        ledger.book(ledger.purchases, gasPrice * unit.gasIntake(), outputKw);
        ledger.book(ledger.maintenance, unit.maintenance(), outputKw);
        ledger.book(ledger.emissionsKg, unit.emissionKgPerKwh(), outputKw);
        ledger.book(ledger.allowancesKg, unit.allowanceKgPerKwh(), outputKw);
        Double rampKwPerHour = unit.rampKwPerHour();
        if (rampKwPerHour != null) {
            double rampKw = rampKwPerHour * ledger.slots.hours();
            for (int slot = 1; slot < outputKw.size(); slot++) {
                ledger.program.require(-rampKw, Sum.of(outputKw.get(slot)).add(-1, outputKw.get(slot - 1)), rampKw);
            }
        }
    }

    @Override
    public Dispatch.UnitPlan plan(Solution solution) {
        return new Dispatch.Running(solution.of(outputKw));
    }
}
