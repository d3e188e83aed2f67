package io.deadband.pricing;

import io.deadband.site.Objective;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One programme's response in one slot, as weights on points of its curve:
 *
 * <pre>
 * sum(w) = 1    stimulus = sum(w * s)    response = sum(w * q)    loss = sum(w * q * loss(s))
 * </pre>
 *
 * Only the points of one straight piece may carry weight. Stimulus times response is convex within a piece, so chords
 * stand in for it without further binaries. Where the loss also holds a price, each point comes twice, at the lowest
 * and the highest price that goes with it, and each chord is an option of its own. For welfare the loss is the discomfort.
 */
final class CurveModel {
    /** How far into a dead zone a stimulus may go when it must draw nothing, since the zone is only known so well. */
    private static final double INSIDE_DEAD_ZONE = 0.8;

    final Sum responseKw = new Sum();

    /** Stimulus times response, over the slot. */
    final Sum gained = new Sum();

    final StimulusTerms terms;
    final SummedCurve curve;

    private final double hours;
    private final double gridSwing;
    private final boolean bothWays;
    private final boolean countsDiscomfort;
    private final List<List<Variable>> options = new ArrayList<>();
    private final List<Double> optionEnds = new ArrayList<>();
    private final Sum weights = new Sum();
    private final Sum stimulus = new Sum();
    private final Sum price = new Sum();
    private final Sum loss = new Sum();

    /** A response above {@code limitKw} breaks some other rule, and leaving it out makes the relaxation far tighter. */
    CurveModel(
            Program program,
            PricingTask task,
            List<Flexibility.Source> sources,
            int slot,
            StimulusTerms terms,
            boolean bothWays,
            double limitKw) {
        this.terms = terms;
        this.bothWays = bothWays;
        this.countsDiscomfort = task.site().objective() == Objective.WELFARE;
        this.gridSwing =
                task.forecast().gridPrice().max() - task.forecast().gridPrice().min();
        int chords = task.chords();
        this.hours = task.forecast().slots().hours();
        double[] box = terms.corners();
        this.curve = SummedCurve.of(sources, slot, Math.max(-box[0], box[3]), chords - 1);
        double reach = curve.largestStimulusFor(limitKw) * (limitKw == 0 ? INSIDE_DEAD_ZONE : 1);
        double[] corners = Arrays.stream(box)
                .map(corner -> Math.max(-reach, Math.min(reach, corner)))
                .toArray();
        // Every day's model has the same columns, so that one day's basis fits the next.
        int points = (bothWays ? 2 * chords + 4 : chords + 3) + (terms.isBilinear() ? 2 : 0);
        int placed = place(program, knots(corners), points);
        program.variables((points - placed) * (terms.isBilinear() ? 2 : 1), 0, 0, 1);

        program.requireEqual(weights, 1);
        program.requireEqual(stimulus.add(-1, terms.stimulus()), 0);
        program.objective().add(-hours, loss);
        if (terms.isBilinear()) {
            program.requireEqual(price.add(-1, terms.price()), 0);
            program.correctObjective(solution -> hours
                    * (solution.of(loss)
                            - solution.of(responseKw)
                                    * terms.loss(solution.of(terms.stimulus()), solution.of(terms.price()))));
        }
    }

    Choice choice() {
        return new Choice(options, true);
    }

    /** The option in which a stimulus lies. */
    int optionAt(double value) {
        int option = 0;
        while (option < options.size() - 1 && optionEnds.get(option) < value) {
            option++;
        }
        return option;
    }

    /** The option nearest to a solution's stimulus in which its response can arise. */
    int optionGiving(Solution relaxed) {
        double kw = relaxed.of(responseKw);
        double slackKw = 1e-7 * Math.abs(curve.at(Double.MAX_VALUE));
        int option = optionAt(relaxed.of(terms.stimulus()));
        while (option < options.size() - 1 && responseAt(optionEnds.get(option)) < kw - slackKw) {
            option++;
        }
        while (option > 0 && responseAt(optionEnds.get(option - 1)) > kw + slackKw) {
            option--;
        }
        return option;
    }

    private double responseAt(double value) {
        return curve.at(bothWays ? value : Math.max(0, value));
    }

    /** The ends of the stimulus's reach and the bends between them. Zones out of reach never enter the model. */
    private double[] knots(double[] corners) {
        double apart = 1e-9 * (corners[3] - corners[0]);
        DoubleStream bends =
                curve.bends().flatMap(size -> bothWays ? DoubleStream.of(-size, size) : DoubleStream.of(size));
        double[] inner = DoubleStream.concat(bends, terms.isBilinear() ? Arrays.stream(corners) : DoubleStream.empty())
                .sorted()
                .toArray();
        var knots = DoubleStream.builder().add(corners[0]);
        double last = corners[0];
        for (double knot : inner) {
            if (knot > last + apart && knot < corners[3] - apart) {
                knots.add(knot);
                last = knot;
            }
        }
        return knots.add(corners[3]).build().toArray();
    }

    private int place(Program program, double[] knots, int points) {
        int[] chords = chordsByPiece(knots, points);
        List<Variable> option = point(program, knots[0]);
        for (int piece = 0; piece < chords.length; piece++) {
            for (int chord = 1; chord <= chords[piece]; chord++) {
                double at = endOfChord(knots[piece], knots[piece + 1], chord, chords[piece]);
                List<Variable> point = point(program, at);
                option.addAll(point);
                if (chord == chords[piece] || terms.isBilinear()) {
                    options.add(List.copyOf(option));
                    optionEnds.add(at);
                    option = point;
                }
            }
        }
        return 1 + Arrays.stream(chords).sum();
    }

    /** Where a piece is wider than the grid's prices swing, the best response for welfare lies near its start, so the chords are shortest there. */
    private double endOfChord(double from, double to, int chord, int chords) {
        if (countsDiscomfort && to - from > gridSwing && chord < chords && isIdle(from) != isIdle(to)) {
            return isIdle(from)
                    ? from + (to - from) * Math.pow((double) chord / chords, 2)
                    : to - (to - from) * Math.pow(1 - (double) chord / chords, 2);
        }
        return from + (to - from) * chord / chords;
    }

    private boolean isIdle(double value) {
        return Math.abs(responseAt(value)) <= 1e-9 * curve.at(Double.MAX_VALUE);
    }

    /** Gives each spare point to the piece whose chords stray furthest from stimulus times response. */
    private int[] chordsByPiece(double[] knots, int points) {
        int[] chords = new int[knots.length - 1];
        Arrays.fill(chords, 1);
        double[] bulge = new double[chords.length];
        Arrays.setAll(
                bulge,
                piece -> (knots[piece + 1] - knots[piece]) * (responseAt(knots[piece + 1]) - responseAt(knots[piece])));
        for (int spare = terms.stimulusInLoss() == 0 && !countsDiscomfort ? 0 : points - knots.length;
                spare > 0;
                spare--) {
            int worst = 0;
            for (int piece = 1; piece < chords.length; piece++) {
                // The margin keeps a tie between the two sides of a curve from falling differently each day.
                if (bulge[piece] / (chords[piece] * chords[piece])
                        > 1.001 * bulge[worst] / (chords[worst] * chords[worst])) {
                    worst = piece;
                }
            }
            chords[worst] += bulge[worst] > 0 ? 1 : 0;
        }
        return chords;
    }

    private List<Variable> point(Program program, double at) {
        double kw = responseAt(at);
        List<Variable> point = new ArrayList<>();
        for (double priceValue : terms.isBilinear() ? terms.pricesAt(at) : new double[] {0}) {
            Variable weight = program.variable(0, 1, 1);
            weights.add(1, weight);
            stimulus.add(at, weight);
            price.add(priceValue, weight);
            responseKw.add(kw, weight);
            gained.add(hours * kw * at, weight);
            loss.add(countsDiscomfort ? curve.discomfort(kw == 0 ? 0 : at) : kw * terms.loss(at, priceValue), weight);
            point.add(weight);
        }
        return point;
    }
}
