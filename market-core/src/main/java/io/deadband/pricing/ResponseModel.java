package io.deadband.pricing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Pivot;
import io.deadband.response.Stimuli;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The expected response to the tariff in every programme and slot (eq. 3 to 9). */
final class ResponseModel {
    private final PricingTask task;
    private final Map<Programme, List<CurveModel>> curves;

    ResponseModel(Program program, TariffModel tariff, PricingTask task) {
        this.task = task;
        Slots slots = task.forecast().slots();
        Variable power = tariff.prices.electricity().get(0);
        double historical = task.site().historicalPrice();
        Variable pivot = task.stimuli() == Stimuli.GAIN
                ? program.variable(power.lower(), power.upper(), power.scale())
                : program.variable(historical, historical, power.scale());
        Map<Programme, List<Flexibility.Source>> sources = task.flexibility().sources();
        curves = Programme.map(
                sources.keySet(),
                programme -> IntStream.range(0, slots.count())
                        .mapToObj(slot -> new CurveModel(
                                program,
                                Lever.of(programme, slot, tariff, pivot, task),
                                requireNonNull(sources.get(programme)),
                                slot,
                                programme.goesBothWays(),
                                task.chords(),
                                slots.hours()))
                        .toList());
        curves.forEach((programme, bySlot) -> {
            if (programme.kind() == Programme.Kind.SHIFT) {
                var total = new Sum();
                bySlot.forEach(curve -> total.add(1, curve.responseKw));
                program.requireEqual(total, 0);
            }
            program.choose(
                    bySlot.stream().map(CurveModel::choice).toList(), relaxed -> round(programme, bySlot, relaxed));
        });
    }

    /** Eq. 29: the change in a carrier's load. */
    Sum changeKw(Carrier carrier, int slot) {
        return effectKw(carrier, slot, programme -> true);
    }

    /** Eq. 5: the electricity that substitution adds or takes stays within its share of the load. */
    void limitSubstitution(Program program) {
        Series loadKw = task.forecast().loadKw().electricity();
        for (int slot = 0; slot < loadKw.size(); slot++) {
            double limitKw = task.site().maxSubstitutionShare() * loadKw.get(slot);
            program.require(
                    -limitKw,
                    effectKw(Carrier.ELECTRICITY, slot, programme -> programme.kind() == Programme.Kind.SUBSTITUTE),
                    limitKw);
        }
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
                bySlot.size(), slot -> relaxed.of(bySlot.get(slot).lever.stimulus()));
        double pivot = programme.kind() == Programme.Kind.SHIFT && task.stimuli() == Stimuli.GAIN
                ? Pivot.of(stimuli, (slot, stimulus) -> bySlot.get(slot).curve.at(stimulus))
                : 0;
        return IntStream.range(0, bySlot.size())
                .map(slot -> bySlot.get(slot).optionAt(stimuli.get(slot) - pivot))
                .toArray();
    }
}
