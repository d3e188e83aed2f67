package io.deadband.plant;

import io.deadband.site.Storage;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Eq. 30: {@code level[t] = kept * level[t-1] + hours * (charge[t] * efficiency - discharge[t] / efficiency)}. A store
 * starts and ends the day at its lowest level, and never charges and discharges in one slot.
 */
final class StorageModel implements UnitModel {
    private final List<Variable> chargeKw;
    private final List<Variable> dischargeKw;
    private final List<Variable> levelKwh = new ArrayList<>();

    StorageModel(Storage unit, Ledger ledger) {
        chargeKw = ledger.power(0, unit.maxChargeKw());
        dischargeKw = ledger.power(0, unit.maxDischargeKw());
        ledger.supply(unit.carrier(), -1, chargeKw);
        ledger.supply(unit.carrier(), 1, dischargeKw);
        ledger.book(ledger.maintenance, unit.maintenance(), chargeKw);
        ledger.book(ledger.maintenance, unit.maintenance(), dischargeKw);
        trackLevel(unit, ledger);
        if (unit.maxChargeKw() > 0 && unit.maxDischargeKw() > 0) {
            chooseDirection(unit, ledger.program);
        }
    }

    private void trackLevel(Storage unit, Ledger ledger) {
        double hours = ledger.slots.hours();
        double kept = Math.pow(1 - unit.lossPerHour(), hours);
        double floorKwh = unit.minLevel() * unit.capacityKwh();
        Sum before = new Sum().add(floorKwh);
        for (int slot = 0; slot < chargeKw.size(); slot++) {
            double ceilingKwh = slot == chargeKw.size() - 1 ? floorKwh : unit.maxLevel() * unit.capacityKwh();
            Variable level = ledger.program.variable(floorKwh, ceilingKwh, ledger.scaleKw);
            ledger.program.requireEqual(
                    Sum.of(level)
                            .add(-kept, before)
                            .add(-hours * unit.chargeEfficiency(), chargeKw.get(slot))
                            .add(hours / unit.dischargeEfficiency(), dischargeKw.get(slot)),
                    0);
            levelKwh.add(level);
            before = Sum.of(level);
        }
    }

    private void chooseDirection(Storage unit, Program program) {
        List<Choice> directions = new ArrayList<>();
        for (int slot = 0; slot < chargeKw.size(); slot++) {
            Variable charge = chargeKw.get(slot);
            Variable discharge = dischargeKw.get(slot);
            directions.add(new Choice(List.of(List.of(charge), List.of(discharge)), false));
            // Tightens the relaxation on the rare day when wasting energy pays.
            program.requireLazily(
                    -Program.UNLIMITED,
                    new Sum().add(1 / unit.maxChargeKw(), charge).add(1 / unit.maxDischargeKw(), discharge),
                    1);
        }
        program.choose(
                directions,
                relaxed -> directions.stream()
                        .mapToInt(direction -> direction.fullest(relaxed))
                        .toArray());
    }

    @Override
    public Dispatch.UnitPlan plan(Solution solution) {
        return new Dispatch.Storing(solution.of(chargeKw), solution.of(dischargeKw), solution.of(levelKwh));
    }
}
