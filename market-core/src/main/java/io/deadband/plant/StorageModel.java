package io.deadband.plant;

import io.deadband.market.Series;
import io.deadband.site.PlantState;
import io.deadband.site.Storage;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Eq. 30: {@code level[t] = kept * level[t-1] + hours * (charge[t] * efficiency - discharge[t] / efficiency)}. A store never
 * charges and discharges in one slot. Where each day stands alone, it ends the day at its lowest level. One that opens
 * outside its limits has until the end of the day to get back, as far as its power allows. One that the forecast holds
 * back may miss a level that it cannot reach.
 */
final class StorageModel implements UnitModel {

    /** What the plan is made to pay for being below the lowest level, where it may be. */
    final Sum sinkingCost = new Sum();

    private final Storage unit;
    private final PlantSums sums;
    private final List<Variable> chargeKw;
    private final List<Variable> dischargeKw;
    private final List<Variable> levelKwh = new ArrayList<>();

    /** @param giftKwh energy that enters the store from nowhere in each slot, when a fault is being sought */
    StorageModel(Storage unit, PlantSums sums, Supplier<Sum> giftKwh) {
        this.unit = unit;
        this.sums = sums;
        Series limitKw = sums.horizon.series(day -> day.maxKw(unit));
        chargeKw = sums.powers(slot -> Math.min(unit.maxChargeKw(), limitKw.get(slot)));
        dischargeKw = sums.powers(slot -> Math.min(unit.maxDischargeKw(), limitKw.get(slot)));
        sums.supply(unit.carrier(), -1, chargeKw);
        sums.supply(unit.carrier(), 1, dischargeKw);
        sums.accounts.bookStore(unit, Accounts.Flow.of(chargeKw), Accounts.Flow.of(dischargeKw));
        trackLevel(giftKwh);
        OneWay.require(sums.program, chargeKw, dischargeKw, Choice::fullest);
    }

    private void trackLevel(Supplier<Sum> giftKwh) {
        Horizon horizon = sums.horizon;
        double hours = horizon.hours();
        double kept = Math.pow(1 - unit.lossPerHour(), hours);
        double floorKwh = unit.minLevel() * unit.capacityKwh();
        double ceilingKwh = unit.maxLevel() * unit.capacityKwh();
        double openingKwh = horizon.opening().of(unit);
        boolean below = openingKwh < floorKwh;
        boolean heldBack = false;
        double idleKwh = openingKwh;
        double fullestKwh = openingKwh;
        double emptiestKwh = openingKwh;
        String family = "level of " + unit.name();
        Sum before = new Sum().add(openingKwh);
        for (int slot = 0; slot < horizon.count(); slot++) {
            idleKwh *= kept;
            double mostChargeKw = chargeKw.get(slot).upper();
            double mostDischargeKw = dischargeKw.get(slot).upper();
            heldBack |= mostChargeKw < unit.maxChargeKw() || mostDischargeKw < unit.maxDischargeKw();
            fullestKwh = Math.min(
                    Math.max(ceilingKwh, openingKwh),
                    kept * fullestKwh + hours * unit.chargeEfficiency() * mostChargeKw);
            emptiestKwh = kept * emptiestKwh - hours * mostDischargeKw / unit.dischargeEfficiency();
            boolean due = slot >= horizon.daySlots() - 1;
            double lowestKwh = below || (heldBack && fullestKwh < floorKwh)
                    ? Math.min(floorKwh, due ? fullestKwh : idleKwh)
                    : floorKwh;
            double highestKwh = due && horizon.site().terms().rolling() == null
                    ? Math.max(lowestKwh, heldBack || horizon.mode().isUnderWay() ? emptiestKwh : lowestKwh)
                    : Math.max(ceilingKwh, due ? emptiestKwh : openingKwh);
            Variable level = horizon.mode() == PlanningMode.LAST_RESORT
                    ? sinking(
                            sums.power(family, slot, Math.min(floorKwh, idleKwh), Math.max(ceilingKwh, openingKwh)),
                            floorKwh)
                    : sums.power(family, slot, lowestKwh, highestKwh);
            sums.program.requireEqual(
                    Sum.of(level)
                            .add(-kept, before)
                            .add(-hours * unit.chargeEfficiency(), chargeKw.get(slot))
                            .add(hours / unit.dischargeEfficiency(), dischargeKw.get(slot))
                            .add(-1, giftKwh.get()),
                    0);
            levelKwh.add(level);
            before = Sum.of(level);
        }
    }

    /** Over the whole horizon, a kWh below the lowest level costs more than refilling it, and less than a load that goes unserved. */
    private Variable sinking(Variable levelKwh, double floorKwh) {
        Variable lackingKwh = sums.power(0, Program.UNLIMITED);
        sums.program.require(floorKwh, Sum.of(levelKwh).add(1, lackingKwh), Program.UNLIMITED);
        sinkingCost.add(Penalties.of(sums.horizon).later() / sums.horizon.count(), lackingKwh);
        return levelKwh;
    }

    /** What the store could give, above its lowest level, at the end of a slot. */
    Sum usableKwh(int slot) {
        return new Sum()
                .add(unit.dischargeEfficiency(), levelKwh.get(slot))
                .add(-unit.dischargeEfficiency() * unit.minLevel() * unit.capacityKwh());
    }

    @Override
    public Sum setPointKw(int slot) {
        return new Sum().add(1 / sums.horizon.hours(), levelKwh.get(slot));
    }

    @Override
    public Dispatch.UnitPlan plan(Solution solution) {
        return new Dispatch.Storing(
                sums.ofDay(solution, chargeKw),
                sums.ofDay(solution, dischargeKw),
                sums.ofDay(solution, levelKwh),
                unit.carrier(),
                unit.capacityKwh());
    }

    @Override
    public PlantState closing(Solution solution) {
        return PlantState.ofUnits(
                Map.of(unit.name(), solution.of(levelKwh.get(sums.horizon.daySlots() - 1))), Map.of());
    }
}
