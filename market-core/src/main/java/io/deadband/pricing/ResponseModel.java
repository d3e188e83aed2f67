package io.deadband.pricing;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Pivot;
import io.deadband.response.Stimuli;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The expected response to the tariff in every programme and slot (eq. 3 to 9). */
final class ResponseModel {
    private final PricingTask task;
    private final Map<Programme, List<CurveModel>> curves;

    ResponseModel(Program program, TariffModel tariff, PricingTask task, boolean limitSubstitution) {
        this.task = task;
        Slots slots = task.forecast().slots();
        Variable power = tariff.prices.electricity().get(0);
        double historical = task.site().historicalPrice();
        Variable pivot = task.stimuli() == Stimuli.GAIN
                ? program.variable(power.lower(), power.upper(), power.scale())
                : program.variable(historical, historical, power.scale());

        curves = Programme.map(
                task.flexibility().programmes(),
                programme -> IntStream.range(0, slots.count())
                        .mapToObj(slot -> new CurveModel(
                                program,
                                task,
                                programme,
                                slot,
                                StimulusTerms.of(programme, slot, tariff, pivot, task),
                                limitSubstitution ? limitKw(programme, slot) : Program.UNLIMITED))
                        .toList());
        curves.forEach((programme, bySlot) -> {
            if (programme.kind() == Programme.Kind.SHIFT) {
                var total = new Sum();
                bySlot.forEach(curve -> total.add(1, curve.responseKw));
                program.requireEqual(total, 0);
            }
            // Keeping the prices is best for profit. Keeping the responses keeps a limit that binds, and substitution
            // has one of its own.
            Choice.Rounding keepPrices = relaxed -> round(programme, bySlot, relaxed);
            Choice.Rounding keepResponses = relaxed -> bySlot.stream()
                    .mapToInt(curve -> curve.optionGiving(relaxed))
                    .toArray();
            program.choose(
                    bySlot.stream().map(CurveModel::choice).toList(),
                    keepPrices,
                    programme.kind() == Programme.Kind.SUBSTITUTE ? keepResponses : keepPrices,
                    keepResponses);
        });
    }

    /** Eq. 29: the change in a carrier's load. */
    Sum changeKw(Carrier carrier, int slot) {
        return effectKw(carrier, slot, programme -> true);
    }

    /** Eq. 5: the electricity that substitution adds or takes stays within its share of the load. */
    void limitSubstitution(Program program, Supplier<Sum> lastResort) {
        for (int slot = 0; slot < task.forecast().slots().count(); slot++) {
            double limitKw = shareKw(slot);
            program.require(
                    -limitKw,
                    effectKw(Carrier.ELECTRICITY, slot, programme -> programme.kind() == Programme.Kind.SUBSTITUTE)
                            .add(1, lastResort.get()),
                    limitKw);
        }
    }

    private double shareKw(int slot) {
        return task.site().maxSubstitutionShare()
                * task.forecast().loadKw().electricity().get(slot);
    }

    /** The most that one substitution can be under eq. 5, which is when the other goes all the opposite way. */
    private double limitKw(Programme programme, int slot) {
        Substitution ratios = task.site().substitution();
        if (programme.kind() != Programme.Kind.SUBSTITUTE || ratios.of(programme.carrier()) == 0) {
            return Program.UNLIMITED;
        }
        // With no load to begin with, two flows that were meant to cancel would leave a small load, or a negative one.
        if (task.forecast().loadKw().electricity().get(slot) == 0) {
            return 0;
        }
        Programme other =
                programme == Programme.SUBSTITUTE_HEAT ? Programme.SUBSTITUTE_COOLING : Programme.SUBSTITUTE_HEAT;
        double otherKw = task.flexibility().sources(other).stream()
                .mapToDouble(source -> source.capKw().get(slot))
                .sum();
        return (shareKw(slot) + ratios.of(other.carrier()) * otherKw) / ratios.of(programme.carrier());
    }

    private Sum effectKw(Carrier carrier, int slot, Predicate<Programme> counted) {
        var effectKw = new Sum();
        curves.forEach((programme, bySlot) -> {
            double effect = task.site().substitution().effect(programme, carrier);
            if (effect != 0 && counted.test(programme)) {
                effectKw.add(effect, bySlot.get(slot).responseKw);
            }
        });
        return effectKw;
    }

    /** The zones that the relaxation's prices would really bring about, with the pivot found anew. */
    private int[] round(Programme programme, List<CurveModel> bySlot, Solution relaxed) {
        Series stimuli = Series.tabulate(
                bySlot.size(), slot -> relaxed.of(bySlot.get(slot).terms.stimulus()));
        double pivot = programme.kind() == Programme.Kind.SHIFT && task.stimuli() == Stimuli.GAIN
                ? Pivot.of(stimuli, (slot, stimulus) -> bySlot.get(slot).curve.at(stimulus))
                : 0;
        return IntStream.range(0, bySlot.size())
                .map(slot -> bySlot.get(slot).optionAt(stimuli.get(slot) - pivot))
                .toArray();
    }
}
