package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.PlantState;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Eq. 31: a converter's intake, by-products, costs and emissions are multiples of its main output. */
final class ConverterModel implements UnitModel {

    /** Below this part of its rating, a unit that has no switch counts as off. */
    private static final double IDLE = 1e-9;

    private final Converter unit;
    private final PlantSums sums;
    private final OutputModel output;
    private final Series efficiency;

    ConverterModel(Converter unit, PlantSums sums, OutputModel output) {
        this.unit = unit;
        this.sums = sums;
        this.output = output;
        this.efficiency = sums.horizon.efficiency(unit);
        List<Variable> outputKw = output.outputKw();
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < outputKw.size(); slot++) {
                sums.supplyKw(carrier, slot).add(unit.yieldOf(carrier, efficiency.get(slot)), outputKw.get(slot));
            }
        }
        sums.accounts.bookOutput(unit, Accounts.Flow.of(outputKw));
    }

    @Override
    public Sum setPointKw(int slot) {
        return Sum.of(output.outputKw().get(slot));
    }

    @Override
    public Dispatch.Running plan(Solution solution) {
        Horizon horizon = sums.horizon;
        Series kw = sums.ofDay(solution, output.outputKw());
        Map<Carrier, Series> supplyKw = new EnumMap<>(Carrier.class);
        for (Carrier carrier : Carrier.ALL) {
            if (efficiency.stream().anyMatch(value -> unit.yieldOf(carrier, value) != 0)) {
                supplyKw.put(
                        carrier, horizon.ofDay(slot -> kw.get(slot) * unit.yieldOf(carrier, efficiency.get(slot))));
            }
        }
        return new Dispatch.Running(
                kw,
                unit.commitment() == null ? null : schedule(solution),
                horizon.ofDay(horizon.capacityKw(unit)::get),
                horizon.ofDay(slot -> kw.get(slot) * unit.gasIntake(efficiency.get(slot))),
                supplyKw);
    }

    @Override
    public PlantState closing(Solution solution) {
        return PlantState.ofUnits(
                Map.of(),
                Map.of(
                        unit.name(),
                        after(unit, sums.horizon.opening().of(unit), plan(solution), sums.horizon.hours())));
    }

    /** A converter after some slots of a plan. */
    static ConverterState after(Converter unit, ConverterState before, Dispatch.Running plan, double slotHours) {
        ConverterState state = before;
        List<Boolean> on = plan.on();
        for (int slot = 0; slot < plan.outputKw().size(); slot++) {
            double kw = plan.outputKw().get(slot);
            state = state.next(kw, on == null ? kw > IDLE * unit.maxKw() : on.get(slot), slotHours);
        }
        return state;
    }

    private List<Boolean> schedule(Solution solution) {
        return IntStream.range(0, sums.horizon.daySlots())
                .mapToObj(output.schedule(solution)::get)
                .toList();
    }
}
