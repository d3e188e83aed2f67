package io.deadband.pricing;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Stimuli;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The expected response to the tariff in every programme and slot (eq. 3 to 9). */
final class ResponseModel {
    private final PricingTask task;
    private final List<PoolModel> pools = new ArrayList<>();

    ResponseModel(Program program, TariffModel tariff, PricingTask task, boolean limitSubstitution) {
        this.task = task;
        Slots slots = task.forecast().slots();
        Variable power = tariff.prices.electricity().get(0);
        double historical = task.site().historicalPrice();
        Variable pivot = task.stimuli() == Stimuli.GAIN
                ? program.variable(power.lower(), power.upper(), power.scale())
                : program.variable(historical, historical, power.scale());

        for (Flexibility.Pool pool : task.flexibility().pools()) {
            Programme programme = pool.programme();
            IntToDoubleFunction limitKw = slot -> limitSubstitution ? limitKw(programme, slot) : Program.UNLIMITED;
            pools.add(
                    pool.restrictions(slots.hours()).tiesSlots()
                            ? new TiedPoolModel(program, tariff, task, pool, limitKw)
                            : new PlainPoolModel(
                                    programme,
                                    IntStream.range(0, slots.count())
                                            .mapToObj(slot -> new CurveModel(
                                                    program,
                                                    task,
                                                    pool.sources(),
                                                    slot,
                                                    StimulusTerms.of(programme, slot, tariff, pivot, task),
                                                    programme.goesBothWays(),
                                                    limitKw.applyAsDouble(slot)))
                                            .toList(),
                                    task.stimuli()));
        }
        task.flexibility().blocks().forEach(block -> pools.add(new BlockModel(program, tariff, task, block)));
        pools.forEach(pool -> pool.constrain(program));
    }

    /** Eq. 29: the change in a carrier's load. */
    Sum changeKw(Carrier carrier, int slot) {
        return effectKw(carrier, slot, programme -> true);
    }

    /** See {@link PoolModel#gained()}. Under a two-part bill it is all that the operator's sales fall by. */
    Sum gained() {
        var all = new Sum();
        pools.forEach(pool -> all.add(1, pool.gained()));
        return all;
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
        for (PoolModel pool : pools) {
            double effect = task.site().substitution().effect(pool.programme(), carrier);
            if (effect != 0 && counted.test(pool.programme())) {
                effectKw.add(effect, pool.responseKw(slot));
            }
        }
        return effectKw;
    }
}
