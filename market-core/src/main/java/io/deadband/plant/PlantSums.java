package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the parts of the plant add up to in a model: supply by carrier and slot, costs and emissions. */
final class PlantSums {

    final Program program;
    final Horizon horizon;

    /** The usual size of a power at this site. */
    final double scaleKw;

    final ByCarrier<List<Sum>> supplyKw;
    final Accounts accounts;

    /** Counted from the epoch, so that a slot has the same number in every plan that holds it. */
    private final long firstSlot;

    private int families;

    PlantSums(Program program, Horizon horizon) {
        this.firstSlot =
                horizon.start(0).toEpochSecond() / 60 / horizon.day().slots().minutes();
        this.program = program;
        this.horizon = horizon;
        double peakKw = Carrier.ALL.stream()
                .mapToDouble(carrier -> horizon.day().loadKw().get(carrier).max())
                .max()
                .orElseThrow();
        this.scaleKw = peakKw > 0 ? peakKw / 10 : 1;
        this.supplyKw = ByCarrier.of(
                carrier -> Stream.generate(Sum::new).limit(horizon.count()).toList());
        this.accounts = new Accounts(horizon);
    }

    Variable power(double minKw, double maxKw) {
        return program.variable(minKw, maxKw, scaleKw);
    }

    /** The same for one of a family that has one a slot. */
    Variable power(String family, int slot, double minKw, double maxKw) {
        return program.named(power(minKw, maxKw), family, firstSlot + slot);
    }

    /** A power for each slot, from zero up to a limit. */
    List<Variable> powers(IntToDoubleFunction maxKw) {
        String family = "powers " + families++;
        return IntStream.range(0, horizon.count())
                .mapToObj(slot -> power(family, slot, 0, maxKw.applyAsDouble(slot)))
                .toList();
    }

    Sum supplyKw(Carrier carrier, int slot) {
        return supplyKw.get(carrier).get(slot);
    }

    void supply(Carrier carrier, double factor, List<Variable> powerKw) {
        for (int slot = 0; slot < powerKw.size(); slot++) {
            supplyKw(carrier, slot).add(factor, powerKw.get(slot));
        }
    }

    /** The day's part of a solution. */
    Series ofDay(Solution solution, List<Variable> bySlot) {
        return solution.of(bySlot.subList(0, horizon.daySlots()));
    }
}
