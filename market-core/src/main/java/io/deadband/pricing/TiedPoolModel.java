package io.deadband.pricing;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.ShadowPrices;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Customers with an energy limit or a loss, by their {@link ShadowPrices}. Each direction has a curve of its own:
 *
 * <pre>
 * out[t] = curve(gain[t] - pivot - toll)      in[t] = curve(efficiency * pivot - gain[t])
 * sum(out) = efficiency * sum(in)             hours * sum(out) + spare = max_kwh
 * </pre>
 *
 * Only one of toll and spare is above zero. So the toll times the response is {@code toll * max_kwh}, which is linear.
 */
final class TiedPoolModel implements PoolModel {
    private final Programme programme;
    private final Restrictions restrictions;
    private final double hours;
    private final List<StimulusTerms> gains;
    private final Variable pivot;
    private final Variable toll;
    private final List<CurveModel> outward = new ArrayList<>();
    private final List<CurveModel> inward = new ArrayList<>();

    /** @param limitKw by slot; see {@link CurveModel} */
    TiedPoolModel(
            Program program, TariffModel tariff, PricingTask task, Flexibility.Pool pool, IntToDoubleFunction limitKw) {
        Slots slots = task.forecast().slots();
        programme = pool.programme();
        hours = slots.hours();
        restrictions = pool.restrictions(hours);
        Variable price = tariff.prices.get(programme.carrier()).get(0);
        Variable none = program.variable(0, 0, price.scale());
        gains = IntStream.range(0, slots.count())
                .mapToObj(slot -> StimulusTerms.of(programme, slot, tariff, none, task))
                .toList();
        double[] box = gains.get(0).corners();
        double efficiency = restrictions.efficiency();
        pivot = isShift()
                ? program.variable(
                        Math.min(box[0], box[0] / efficiency), Math.max(box[3], box[3] / efficiency), price.scale())
                : none;
        toll = program.variable(
                0, restrictions.maxKwh() == null ? 0 : Math.max(0, box[3] - pivot.lower()), price.scale());
        for (int slot = 0; slot < slots.count(); slot++) {
            StimulusTerms gain = gains.get(slot);
            outward.add(new CurveModel(
                    program,
                    task,
                    pool.sources(),
                    slot,
                    gain.less(program, new StimulusTerms.Term(1, pivot), new StimulusTerms.Term(1, toll)),
                    false,
                    limitKw.applyAsDouble(slot)));
            if (programme.goesBothWays()) {
                inward.add(new CurveModel(
                        program,
                        task,
                        pool.sources(),
                        slot,
                        gain.less(program, new StimulusTerms.Term(efficiency, pivot))
                                .reversed(),
                        false,
                        limitKw.applyAsDouble(slot)));
            }
        }
    }

    @Override
    public void constrain(Program program) {
        var outKw = new Sum();
        outward.forEach(curve -> outKw.add(1, curve.responseKw));
        if (isShift()) {
            Sum imbalanceKw = new Sum().add(1, outKw);
            inward.forEach(curve -> imbalanceKw.add(-restrictions.efficiency(), curve.responseKw));
            program.requireEqual(imbalanceKw, 0);
        }
        List<Choice> choices = new ArrayList<>(curves().map(CurveModel::choice).toList());
        Double maxKwh = restrictions.maxKwh();
        if (maxKwh != null) {
            Variable spareKwh = program.variable(0, maxKwh, maxKwh);
            program.requireEqual(Sum.of(spareKwh).add(hours, outKw), maxKwh);
            program.objective().add(-gains.get(0).stimulusInLoss() * maxKwh, toll);
            if (toll.upper() > 0) {
                program.require(
                        -Program.UNLIMITED, new Sum().add(1 / maxKwh, spareKwh).add(1 / toll.upper(), toll), 1);
                choices.add(new Choice(List.of(List.of(spareKwh), List.of(toll)), false));
            }
        }
        Choice.Rounding keepPrices = relaxed -> Arrays.copyOf(keepPrices(relaxed), choices.size());
        Choice.Rounding keepResponses = relaxed -> Arrays.copyOf(keepResponses(relaxed, outKw), choices.size());
        program.choose(choices, keepPrices, keepPrices, keepResponses);
    }

    @Override
    public Programme programme() {
        return programme;
    }

    @Override
    public Sum responseKw(int slot) {
        Sum kw = new Sum().add(1, outward.get(slot).responseKw);
        return inward.isEmpty() ? kw : kw.add(-1, inward.get(slot).responseKw);
    }

    @Override
    public Sum gained() {
        Sum all = new Sum().add(requireNonNullElse(restrictions.maxKwh(), 0.0), toll);
        curves().forEach(curve -> all.add(1, curve.gained));
        return all;
    }

    /** The zones that the relaxation's prices would really bring about, and then whether they reach the limit. */
    private int[] keepPrices(Solution relaxed) {
        Series gain =
                Series.tabulate(gains.size(), slot -> relaxed.of(gains.get(slot).stimulus()));
        var shadow = ShadowPrices.of(
                programme, (slot, stimulus) -> outward.get(slot).curve.at(stimulus), gain, restrictions, hours);
        return Stream.of(
                        IntStream.range(0, outward.size())
                                .map(slot -> outward.get(slot).optionAt(shadow.outward(gain.get(slot)))),
                        IntStream.range(0, inward.size())
                                .map(slot -> inward.get(slot).optionAt(shadow.inward(gain.get(slot)))),
                        IntStream.of(shadow.toll() > 0 ? 1 : 0))
                .flatMapToInt(options -> options)
                .toArray();
    }

    private int[] keepResponses(Solution relaxed, Sum outKw) {
        double maxKwh = requireNonNullElse(restrictions.maxKwh(), Double.POSITIVE_INFINITY);
        return IntStream.concat(
                        curves().mapToInt(curve -> curve.optionGiving(relaxed)),
                        IntStream.of(hours * relaxed.of(outKw) > (1 - 1e-6) * maxKwh ? 1 : 0))
                .toArray();
    }

    private Stream<CurveModel> curves() {
        return Stream.concat(outward.stream(), inward.stream());
    }

    private boolean isShift() {
        return programme.kind() == Programme.Kind.SHIFT;
    }
}
