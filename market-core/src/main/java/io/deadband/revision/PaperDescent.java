package io.deadband.revision;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.PricingTask;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Curve;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.SolverException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The revision of {@code gd-drpr-paper}: the inner loop of section 3.3. It steps along the gradient and prices anew for
 * as long as that brings the load it expects nearer to the one last confirmed.
 */
public final class PaperDescent implements Revision {
    /** The paper's alpha. */
    public static final double STEP_SIZE = 0.001;

    /** The paper sets no limit, and MAPE can creep down for ever. */
    static final int MAX_STEPS = 100;

    /** How far the thresholds keep from zero and from each other, as a part of the first guess's linear zone. */
    private static final double MARGIN = 0.01;

    /** Without branches the prices do not depend on the clock, so a replay finds the same. */
    private static final Effort EFFORT = new Effort(0, 0, Duration.ofMinutes(1));

    /**
     * One pass through steps 3 to 6.
     *
     * @param kept false if it was rolled back
     */
    public record Step(double mapePercent, boolean kept) {}

    private final double stepSize;
    private final Consumer<Step> onStep;

    PaperDescent() {
        this(STEP_SIZE, step -> {});
    }

    public PaperDescent(double stepSize, Consumer<Step> onStep) {
        this.stepSize = stepSize;
        this.onStep = onStep;
    }

    @Override
    public Map<String, Belief> revise(Lesson lesson) {
        Map<String, Belief> beliefs = lesson.beliefs();
        Basis basis = lesson.quote().basis();
        double mapePercent = 100;
        for (int count = 0; count < MAX_STEPS; count++) {
            Map<String, Belief> stepped = descend(lesson, beliefs);
            Optional<Quote> quote = stepped.equals(beliefs) ? Optional.empty() : price(lesson, stepped, basis);
            if (quote.isEmpty()) {
                break;
            }
            double next = mapePercent(lesson, stepped, quote.get().tariff());
            var step = new Step(next, next < mapePercent);
            onStep.accept(step);
            if (!step.kept()) {
                break;
            }
            beliefs = stepped;
            basis = quote.get().basis();
            mapePercent = next;
        }
        return beliefs;
    }

    /** Steps 3 and 4. */
    private Map<String, Belief> descend(Lesson lesson, Map<String, Belief> beliefs) {
        Map<String, Belief> stepped = new HashMap<>(beliefs);
        for (Aggregator aggregator : lesson.site().aggregators()) {
            Answer answer = lesson.answers().get(aggregator.id());
            if (answer != null) {
                stepped.computeIfPresent(
                        aggregator.id(),
                        (id, belief) -> new Belief(Programme.map(
                                belief.thresholds().keySet(),
                                programme -> descend(lesson.site(), aggregator, programme, belief, answer))));
            }
        }
        return stepped;
    }

    private Thresholds descend(Site site, Aggregator aggregator, Programme programme, Belief belief, Answer answer) {
        Aggregator.Terms terms = requireNonNull(aggregator.programmes().get(programme));
        double margin = MARGIN * (terms.saturation() - terms.deadZone());
        Series stimuli = Stimuli.PAPER.of(programme, answer.offer(), site.historicalPrice());
        Series responseKw = answer.kw(programme);
        List<Curve> before = belief.of(programme).curves(answer.offer().capKw(programme));
        List<Curve> after = IntStream.range(0, before.size())
                .mapToObj(slot -> {
                    Curve curve = before.get(slot);
                    double stimulus = programme.goesBothWays() ? stimuli.get(slot) : Math.max(0, stimuli.get(slot));
                    return curve.capKw() <= 0
                            ? curve
                            : PaperResidual.of(stimulus, responseKw.get(slot), curve.capKw(), terms.maxRate())
                                    .descend(curve, stepSize, margin);
                })
                .toList();
        return new Thresholds(
                Series.tabulate(after.size(), slot -> after.get(slot).deadZone()),
                Series.tabulate(after.size(), slot -> after.get(slot).saturation()),
                null);
    }

    /** Step 5. Thresholds that cannot be priced are not worth keeping, and no reason to lose the round. */
    private static Optional<Quote> price(Lesson lesson, Map<String, Belief> beliefs, Basis basis) {
        try {
            return Pricer.price(
                    PricingTask.of(lesson.site(), lesson.forecast(), Stimuli.PAPER, beliefs), basis, EFFORT);
        } catch (SolverException e) {
            return Optional.empty();
        }
    }

    /** Step 6: the load expected at the new prices against the one confirmed at the old, of those who answered. */
    private static double mapePercent(Lesson lesson, Map<String, Belief> beliefs, Tariff tariff) {
        Site site = lesson.site();
        List<Response> expected = new ArrayList<>();
        List<Response> confirmed = new ArrayList<>();
        for (Aggregator aggregator : site.aggregators()) {
            Answer answer = lesson.answers().get(aggregator.id());
            if (answer != null) {
                Offer offer = Offer.of(
                        site, lesson.forecast(), aggregator, answer.offer().round(), tariff);
                expected.add(requireNonNull(beliefs.get(aggregator.id()))
                        .predict(offer, Stimuli.PAPER, site.historicalPrice()));
                confirmed.add(answer.response());
            }
        }
        return Loads.mapePercent(
                Loads.after(site, lesson.forecast(), expected), Loads.after(site, lesson.forecast(), confirmed));
    }
}
