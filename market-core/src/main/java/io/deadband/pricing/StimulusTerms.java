package io.deadband.pricing;

import io.deadband.market.Programme;
import io.deadband.response.Stimuli;
import io.deadband.site.Objective;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How the tariff moves one programme in one slot, and what a kWh of the response takes from the objective:
 *
 * <pre>
 * stimulus = priceInStimulus * price + rest
 * loss     = stimulusInLoss * stimulus + priceInLoss * price
 * </pre>
 *
 * With the gain as stimulus and profit as objective the loss is the stimulus itself, which is what makes pricing fast.
 *
 * @param rest the other variable of the stimulus
 */
record StimulusTerms(double priceInStimulus, Variable price, Term rest, double stimulusInLoss, double priceInLoss) {

    /** {@code factor * variable}. */
    record Term(double factor, Variable variable) {
        double lowest() {
            return Math.min(factor * variable.lower(), factor * variable.upper());
        }

        double highest() {
            return Math.max(factor * variable.lower(), factor * variable.upper());
        }
    }

    /** @param pivot the price that shifts are judged against: free under the gain, fixed in the paper */
    static StimulusTerms of(Programme programme, int slot, TariffModel tariff, Variable pivot, PricingTask task) {
        Objective objective = task.site().objective();
        boolean gain = task.stimuli() == Stimuli.GAIN;
        // Under a two-part bill a response is paid through the sales, so its cost counts them too.
        double sales = objective == Objective.PROFIT
                        || (objective == Objective.COST && task.site().billsInTwoParts())
                ? 1
                : 0;
        double incentives = objective == Objective.WELFARE ? 0 : 1;
        Variable power = tariff.prices.electricity().get(slot);
        Variable own = tariff.prices.get(programme.carrier()).get(slot);
        return switch (programme.kind()) {
            // Shifts sum to zero, so the pivot's part of the lost sales does too.
            case SHIFT -> new StimulusTerms(1, power, new Term(-1, pivot), sales, 0);
            case SUBSTITUTE -> {
                double ratio = task.site().substitution().of(programme.carrier());
                double assumed = gain ? ratio : 1;
                yield new StimulusTerms(-assumed, power, new Term(1, own), sales, sales * (assumed - ratio));
            }
            case CURTAIL -> {
                double priced = gain ? 1 : 0;
                yield new StimulusTerms(
                        priced,
                        own,
                        new Term(1, tariff.incentives.get(programme.carrier()).get(slot)),
                        incentives,
                        sales - incentives * priced);
            }
        };
    }

    /** The same for a stimulus that is lower by some terms. The loss leaves out what they take from it. */
    StimulusTerms less(Program program, Term... others) {
        Variable lowered = program.variable(
                rest.lowest() - Arrays.stream(others).mapToDouble(Term::highest).sum(),
                rest.highest() - Arrays.stream(others).mapToDouble(Term::lowest).sum(),
                price.scale());
        Sum definition = Sum.of(lowered).add(-rest.factor(), rest.variable());
        Arrays.stream(others).forEach(term -> definition.add(term.factor(), term.variable()));
        program.requireEqual(definition, 0);
        return new StimulusTerms(priceInStimulus, price, new Term(1, lowered), stimulusInLoss, priceInLoss);
    }

    /** The same for a response in the other direction. */
    StimulusTerms reversed() {
        return new StimulusTerms(
                -priceInStimulus, price, new Term(-rest.factor(), rest.variable()), stimulusInLoss, -priceInLoss);
    }

    Sum stimulus() {
        return new Sum().add(priceInStimulus, price).add(rest.factor(), rest.variable());
    }

    /** The stimulus at the four corners of the box that price and rest may take, in order. */
    double[] corners() {
        return DoubleStream.of(price.lower(), price.upper())
                .flatMap(value ->
                        DoubleStream.of(rest.lowest(), rest.highest()).map(other -> priceInStimulus * value + other))
                .sorted()
                .toArray();
    }

    /** Whether the loss has a product of price and response, which no choice of points makes linear. */
    boolean isBilinear() {
        return priceInLoss != 0;
    }

    /** The lowest and the highest price at which a stimulus can arise. */
    double[] pricesAt(double stimulus) {
        if (priceInStimulus == 0) {
            return new double[] {price.lower(), price.upper()};
        }
        return DoubleStream.of(rest.lowest(), rest.highest())
                .map(other -> Math.max(price.lower(), Math.min(price.upper(), (stimulus - other) / priceInStimulus)))
                .sorted()
                .toArray();
    }

    double loss(double stimulus, double priceValue) {
        return stimulusInLoss * stimulus + priceInLoss * priceValue;
    }
}
