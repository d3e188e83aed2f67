package io.deadband.pricing;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.response.Pivot;
import io.deadband.response.Stimuli;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import java.util.List;
import java.util.stream.IntStream;

/** Customers with no energy limit and no loss. Their shifts sum to zero (eq. 3). */
final class PlainPoolModel implements PoolModel {
    private final Programme programme;
    private final List<CurveModel> bySlot;
    private final boolean hasPivot;

    PlainPoolModel(Programme programme, List<CurveModel> bySlot, Stimuli stimuli) {
        this.programme = programme;
        this.bySlot = bySlot;
        this.hasPivot = programme.kind() == Programme.Kind.SHIFT && stimuli == Stimuli.GAIN;
    }

    @Override
    public void constrain(Program program) {
        if (programme.kind() == Programme.Kind.SHIFT) {
            var total = new Sum();
            bySlot.forEach(curve -> total.add(1, curve.responseKw));
            program.requireEqual(total, 0);
        }
        // Keeping the prices is best for profit. Keeping the responses keeps a limit that binds, and substitution
        // has one of its own.
        Choice.Rounding keepPrices = this::round;
        Choice.Rounding keepResponses = relaxed ->
                bySlot.stream().mapToInt(curve -> curve.optionGiving(relaxed)).toArray();
        program.choose(
                bySlot.stream().map(CurveModel::choice).toList(),
                keepPrices,
                programme.kind() == Programme.Kind.SUBSTITUTE ? keepResponses : keepPrices,
                keepResponses);
    }

    @Override
    public Programme programme() {
        return programme;
    }

    @Override
    public Sum responseKw(int slot) {
        return bySlot.get(slot).responseKw;
    }

    @Override
    public Sum gained() {
        var all = new Sum();
        bySlot.forEach(curve -> all.add(1, curve.gained));
        return all;
    }

    /** The zones that the relaxation's prices would really bring about, with the pivot found anew. */
    private int[] round(Solution relaxed) {
        Series stimuli = Series.tabulate(
                bySlot.size(), slot -> relaxed.of(bySlot.get(slot).terms.stimulus()));
        double pivot = hasPivot
                ? Pivot.of(stimuli, (slot, stimulus) -> bySlot.get(slot).curve.at(stimulus))
                : 0;
        return IntStream.range(0, bySlot.size())
                .map(slot -> bySlot.get(slot).optionAt(stimuli.get(slot) - pivot))
                .toArray();
    }
}
