package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Curve;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a history's customers are believed to respond on each side of the usual price. It starts as no response at all. */
final class PriceResponse {

    /** Older days fade, since households tire of a tariff. */
    private static final double FADE_PER_DAY = 0.99;

    /** It is left free, as the commonest load of a few households lies well below their mean, and that is no response. */
    private static final Term<PriceEvidence> BIAS = new BaselineBias<>(0, new Unknown(0, 0.3, 12, 0.005));

    private static final int STEPS_ON = 2;

    static final PriceResponse NONE = new PriceResponse(List.of());

    private final List<SideTerm> sides;

    /** Its first terms are the sides. */
    private final Fit<PriceEvidence> fit;

    private PriceResponse(List<SideTerm> sides) {
        this(sides, Fit.guessed(Stream.concat(sides.stream(), Stream.of(BIAS)).toList(), 1));
    }

    private PriceResponse(List<SideTerm> sides, Fit<PriceEvidence> fit) {
        this.sides = sides;
        this.fit = fit;
    }

    /** Fitted to some days, in order. */
    PriceResponse refitted(List<PriceEvidence> days) {
        List<SideTerm> shown = Side.ALL.stream()
                .filter(side -> Surprise.isEnough(side, days))
                .flatMap(side -> SideTerm.of(side, days).stream())
                .toList();
        if (shown.isEmpty()) {
            return NONE;
        }
        double[] weights = weights(days);
        return new PriceResponse(
                shown,
                shown.equals(sides)
                        ? Estimator.refine(fit, days, weights, STEPS_ON)
                        : Estimator.search(new PriceResponse(shown).fit, days, weights));
    }

    static double[] weights(List<PriceEvidence> days) {
        long last = days.get(days.size() - 1).day().date().toEpochDay();
        return days.stream()
                .mapToDouble(day ->
                        Math.pow(FADE_PER_DAY, (double) (last - day.day().date().toEpochDay())))
                .toArray();
    }

    boolean knows(Side side) {
        return place(side).isPresent();
    }

    /** What each slot's price multiplies the baseline by. */
    PartialSeries factor(RatedDay day) {
        double[] above = change(Side.ABOVE, day);
        double[] below = change(Side.BELOW, day);
        return PartialSeries.tabulate(
                above.length, slot -> day.readings().price().has(slot) ? 1 + above[slot] + below[slot] : Double.NaN);
    }

    /** By what part of the baseline the prices on one side raise each slot's load. */
    double[] change(Side side, RatedDay day) {
        Slots slots = day.readings().slots();
        return place(side)
                .map(place -> sides.get(place).change(day, fit.values(place, slots)))
                .orElseGet(() -> new double[slots.count()]);
    }

    /** Those of a side that it knows, by slot. Their caps are parts of the baseline. */
    List<Curve> curves(Side side, Slots slots) {
        List<Series> values = fit.values(place(side).orElseThrow(), slots);
        return IntStream.range(0, slots.count())
                .mapToObj(slot -> SideTerm.curve(values, slot))
                .toList();
    }

    /** A day's deviations less the baseline's bias and the response on the other side. */
    double[] leftFor(Side side, PriceEvidence day) {
        double[][] left = day.deviations();
        for (int term = 0; term < fit.terms().size(); term++) {
            left = place(side).equals(Optional.of(term)) ? left : Residuals.plus(left, -1, fit.effect(term, day));
        }
        return left[0];
    }

    MeterNoise noise() {
        return fit.noise().get(0);
    }

    private Optional<Integer> place(Side side) {
        return IntStream.range(0, sides.size())
                .filter(place -> sides.get(place).side() == side)
                .boxed()
                .findFirst();
    }
}
