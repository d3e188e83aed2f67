package io.deadband.pricing;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.response.KnownBlock;
import io.deadband.site.Objective;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One block, which goes if its mean gain is high enough and stays if that is low enough. No price lies between the two.
 * The gain is split into the part that belongs to going and the rest, so what the block is paid is linear.
 */
final class BlockModel implements PoolModel {

    /** Keeps the solver's rounding from offering a hair less than the block has gone for. */
    private static final double SURELY = 1e-7;

    /** What it costs, as a part of the block's energy, for the highest hour to gain more than the mean. */
    private static final double EVENNESS = 1e-3;

    private final Flexibility.Block block;
    private final Variable stays;
    private final Variable goes;
    private final Variable gained;
    private final double kwh;
    private final Sum gain = new Sum();

    BlockModel(Program program, TariffModel tariff, PricingTask task, Flexibility.Block block) {
        this.block = block;
        this.stays = program.variable(0, 1, 1);
        this.goes = program.variable(0, 1, 1);
        program.requireEqual(Sum.of(stays).add(1, goes), 1);

        StimulusTerms terms = StimulusTerms.of(block.programme(), 0, tariff, stays, task);
        Sum price = mean(tariff.prices.get(block.programme().carrier()));
        gain.add(1, price).add(1, mean(tariff.incentives.get(block.programme().carrier())));
        double[] box = terms.corners();
        KnownBlock known = block.known();
        double scale = terms.price().scale();
        this.gained = whenGoing(
                program,
                gain,
                scale,
                new Range(Math.max(box[0], surely(known.takenAt(), box[3], scale)), box[3]),
                new Range(box[0], Math.max(box[0], Math.min(box[3], known.staysUpTo()))));

        this.kwh = task.forecast().slots().hours() * block.kw().sum();
        preferEvenGains(program, tariff, EVENNESS * kwh, scale);
        if (task.site().objective() == Objective.WELFARE) {
            program.objective().add(-kwh * known.takenAt(), goes);
        } else {
            var prices = new Range(terms.price().lower(), terms.price().upper());
            program.objective()
                    .add(-kwh * terms.stimulusInLoss(), gained)
                    .add(-kwh * terms.priceInLoss(), whenGoing(program, price, scale, prices, prices));
        }
    }

    private record Range(double least, double most) {}

    /** A hair more than a gain, unless the gain is the highest that can be offered. */
    private static double surely(double gain, double highest, double scale) {
        double hair = SURELY * scale;
        return gain > highest + hair ? gain : Math.min(highest, gain + hair);
    }

    /** Only the mean is known to matter. A block whose hours are not quite as believed is surest to go if all gain alike. */
    private void preferEvenGains(Program program, TariffModel tariff, double weight, double scale) {
        Carrier carrier = block.programme().carrier();
        Variable above = program.variable(0, Program.UNLIMITED, scale);
        program.objective().add(-weight, above);
        IntStream.range(0, block.kw().size())
                .filter(slot -> block.kw().get(slot) > 0)
                .forEach(slot -> program.require(
                        0,
                        Sum.of(above)
                                .add(1, gain)
                                .add(-1, tariff.prices.get(carrier).get(slot))
                                .add(-1, tariff.incentives.get(carrier).get(slot)),
                        Program.UNLIMITED));
    }

    private Sum mean(List<Variable> bySlot) {
        var mean = new Sum();
        for (int slot = 0; slot < bySlot.size(); slot++) {
            mean.add(block.kw().get(slot) / block.kw().sum(), bySlot.get(slot));
        }
        return mean;
    }

    /** A variable that is the value if the block goes, and zero if it stays. In each case the value is held to a range. */
    private Variable whenGoing(Program program, Sum value, double scale, Range going, Range staying) {
        Variable part = program.variable(Math.min(0, going.least()), Math.max(0, going.most()), scale);
        hold(program, Sum.of(part), goes, going);
        hold(program, new Sum().add(1, value).add(-1, part), stays, staying);
        return part;
    }

    private static void hold(Program program, Sum value, Variable weight, Range range) {
        program.require(0, new Sum().add(1, value).add(-range.least(), weight), Program.UNLIMITED);
        program.require(-Program.UNLIMITED, new Sum().add(1, value).add(-range.most(), weight), 0);
    }

    @Override
    public Programme programme() {
        return block.programme();
    }

    @Override
    public Sum responseKw(int slot) {
        return new Sum().add(block.kw().get(slot), goes);
    }

    @Override
    public Sum gained() {
        return new Sum().add(kwh, gained);
    }

    @Override
    public void constrain(Program program) {
        var choice = new Choice(List.of(List.of(stays), List.of(goes)), true);
        Choice.Rounding keepResponse = relaxed -> new int[] {choice.fullest(relaxed)};
        Choice.Rounding keepPrices = relaxed -> new int[] {block.known().goesAt(relaxed.of(gain)) ? 1 : 0};
        program.chooseFirst(choice, keepResponse, keepPrices, keepResponse);
    }
}
