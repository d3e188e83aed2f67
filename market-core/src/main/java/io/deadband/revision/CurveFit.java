package io.deadband.revision;

import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.response.Curve;
import io.deadband.response.ShadowPrices;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Descends eq. 10's residual over many answers at once, by Gauss-Newton steps, so there is no step size to tune.
 *
 * <p>Each hour's dead zone and logarithm of slope are pulled toward a common value, so one answer teaches every hour.
 * How hard they are pulled, and how far answers are believed, is estimated between descents from what is left over
 * (MacKay's rule). A shift has one more unknown for each answer, its pivot, and so has an answer that reaches its energy limit, its toll.
 */
final class CurveFit {
    private static final int HOURS = Hourly.HOURS;

    // The unknowns: dead zones by hour, their common value, logarithms of slope by hour, their common value, pivots,
    // tolls.
    private static final int DEAD = 0;
    private static final int SLOPE = HOURS + 1;
    private static final int PIVOT = 2 * (HOURS + 1);

    private static final double FADE_PER_DAY = 0.8;
    private static final int DESCENTS = 10;
    private static final int STEPS = 10;
    private static final double LEAST_SCATTER = 2e-5;
    private static final double LEAST_SPREAD = 0.002;
    private static final double MOST_SPREAD = 0.4;
    private static final double OVERSHOOT = 0.2;
    private static final double MOST_DOUBT = 0.3;

    /** The widths of the linear zone past which the common curve counts as long saturated. */
    private static final double DEEP = 1.2;

    /** @param scatter how far answers stray from the curves, as a part of the cap */
    record Result(HourlyCurves curves, double scatter) {}

    /** The pull on one kind of unknown: hours toward their common value, and that, weakly, toward where it began. */
    private static final class Pull {
        final int first;
        final double anchor;
        final double anchorWidth;
        final double unit;
        double spread = 0.15;

        Pull(int first, double anchor, double anchorWidth, double unit) {
            this.first = first;
            this.anchor = anchor;
            this.anchorWidth = anchorWidth;
            this.unit = unit;
        }

        double stiffness() {
            return 1 / square(spread * unit);
        }
    }

    private final Programme programme;
    private final List<Sample> samples;

    /** By sample, the place of its toll among the unknowns, or -1 if it has none. */
    private final int[] tollPlaces;

    private final int firstToll;

    private final List<Observation> all = new ArrayList<>();
    private final Pull deadPull;
    private final Pull slopePull;
    private final double reach;
    private final double overshoot;
    private final double mostDoubt;
    private final DMatrixRMaj normal;
    private final DMatrixRMaj descent;
    private List<Observation> observations = List.of();
    private double[] unknowns;
    private double scatter = 0.05;

    /** The median miss, which a few hours that are still wrong do not raise. */
    private double usualMiss = 0.015;

    /** Fits curves to samples, the newest last, starting from the given ones. */
    static Result of(Programme programme, HourlyCurves start, List<Sample> samples) {
        return new CurveFit(programme, start, samples, MOST_DOUBT).run();
    }

    /** The same, taking even the least response for a point of the linear zone and not for noise. */
    static Result atTheirWord(Programme programme, HourlyCurves start, List<Sample> samples) {
        return new CurveFit(programme, start, samples, 0).run();
    }

    private CurveFit(Programme programme, HourlyCurves start, List<Sample> samples, double mostDoubt) {
        this.mostDoubt = mostDoubt;
        this.programme = programme;
        this.samples = samples;
        firstToll = PIVOT + (isShift() ? samples.size() : 0);
        tollPlaces = new int[samples.size()];
        int count = firstToll;
        for (int index = 0; index < samples.size(); index++) {
            tollPlaces[index] = samples.get(index).reachesItsLimit() ? count++ : -1;
        }
        unknowns = new double[count];
        Series logSlope = start.slopeKw().map(Math::log);
        System.arraycopy(start.deadZone().toArray(), 0, unknowns, DEAD, HOURS);
        System.arraycopy(logSlope.toArray(), 0, unknowns, SLOPE, HOURS);
        unknowns[DEAD + HOURS] = start.deadZone().mean();
        unknowns[SLOPE + HOURS] = logSlope.mean();
        observe(start);
        double width = samples.get(samples.size() - 1).capKw().mean() / Math.exp(logSlope.mean());
        reach = width + start.deadZone().mean();
        deadPull = new Pull(
                DEAD, start.deadZone().mean(), reach, Math.max(start.deadZone().mean(), 0.05 * width));
        slopePull = new Pull(SLOPE, logSlope.mean(), 1.5, 1);
        // With inequalities alone, moving a threshold no further than it must would leave it creeping round by round.
        overshoot = samples.stream()
                        .anyMatch(sample ->
                                IntStream.range(0, sample.gain().size()).anyMatch(sample::isOnSlope))
                ? 0
                : OVERSHOOT;
        normal = new DMatrixRMaj(unknowns.length, unknowns.length);
        descent = new DMatrixRMaj(unknowns.length, 1);
    }

    private void observe(HourlyCurves start) {
        List<LocalDate> days = samples.stream().map(Sample::day).distinct().toList();
        for (int index = 0; index < samples.size(); index++) {
            Sample sample = samples.get(index);
            double weight = Math.pow(FADE_PER_DAY, days.size() - 1 - days.indexOf(sample.day()));
            for (int slot = 0; slot < sample.gain().size(); slot++) {
                double capKw = sample.capKw().get(slot);
                if (capKw > 1e-6 * sample.capKw().max()) {
                    all.add(new Observation(
                            index,
                            sample.slots().hour(slot),
                            sample.gain().get(slot),
                            capKw,
                            sample.responseKw().get(slot) / capKw,
                            weight));
                }
            }
            if (isShift() || tollPlaces[index] >= 0) {
                startShadowPrices(index, start.curves(sample));
            }
        }
    }

    private void startShadowPrices(int index, List<Curve> curves) {
        Sample sample = samples.get(index);
        var shadow = ShadowPrices.of(
                programme,
                (slot, stimulus) -> curves.get(slot).at(stimulus),
                sample.gain(),
                sample.restrictions(),
                sample.slots().hours());
        if (isShift()) {
            unknowns[PIVOT + index] = shadow.pivot();
        }
        if (tollPlaces[index] >= 0) {
            unknowns[tollPlaces[index]] = shadow.toll();
        }
    }

    private ShadowPrices shadowPrices(Observation observation, double[] at) {
        int index = observation.sample();
        return new ShadowPrices(
                isShift() ? at[PIVOT + index] : 0,
                tollPlaces[index] < 0 ? 0 : at[tollPlaces[index]],
                samples.get(index).restrictions().efficiency());
    }

    /** The places of the unknowns that cannot be below zero. */
    private IntStream walled() {
        return IntStream.concat(IntStream.range(DEAD, DEAD + HOURS), IntStream.range(firstToll, unknowns.length));
    }

    private Result run() {
        for (int i = 0; i < DESCENTS; i++) {
            observations = all.stream()
                    .filter(observation -> !isNoisyFull(observation))
                    .toList();
            int steps = 0;
            while (steps < STEPS && step()) {
                steps++;
            }
            if (reweigh() && steps < STEPS) {
                break;
            }
        }

        return new Result(
                new HourlyCurves(
                        Series.tabulate(HOURS, hour -> Math.max(1e-6 * reach, unknowns[DEAD + hour])),
                        Series.tabulate(HOURS, hour -> Math.exp(unknowns[SLOPE + hour]))),
                scatter);
    }

    /** Takes one step, halving it until it helps. Returns whether another is worth trying. */
    private boolean step() {
        linearise();
        var direction = new DMatrixRMaj(unknowns.length, 1);
        if (!CommonOps_DDRM.solveSPD(normal, descent, direction)) {
            return false;
        }
        double before = cost(unknowns);
        // The residual is far from linear in the logarithm of a slope that more than doubles.
        double longest = 1
                / Math.max(
                        1,
                        IntStream.range(SLOPE, PIVOT)
                                .mapToDouble(i -> Math.abs(direction.get(i)))
                                .max()
                                .orElse(0));
        for (double length = longest; length > 1e-3 * longest; length /= 2) {
            double[] moved = moved(direction, length);
            double after = cost(moved);
            if (after < before) {
                unknowns = moved;
                return before - after > 0.01 + 1e-3 * after;
            }
        }
        return false;
    }

    private double[] moved(DMatrixRMaj direction, double length) {
        double[] moved = new double[unknowns.length];
        Arrays.setAll(moved, i -> unknowns[i] + length * direction.get(i));
        return moved;
    }

    private double cost(double[] at) {
        Observation.Reading reading = reading();
        double cost = 0;
        for (Observation observation : observations) {
            cost += precision(observation)
                    * square(residual(observation, at, reading).value());
        }
        for (Pull pull : List.of(deadPull, slopePull)) {
            cost += pull.stiffness() * offsets(pull, at)
                    + square((at[pull.first + HOURS] - pull.anchor) / pull.anchorWidth);
        }
        for (int place : walled().toArray()) {
            cost += wall() * square(Math.min(0, at[place]));
        }
        return cost;
    }

    /** The stiffness that keeps a dead zone or a toll from going below zero. A hard stop would stall the steps that run into it. */
    private double wall() {
        return 10 / square(scatter * reach);
    }

    /** Fills the normal equations at the present unknowns. */
    private void linearise() {
        normal.zero();
        descent.zero();
        Observation.Reading reading = reading();
        for (Observation observation : observations) {
            Observation.Residual residual = residual(observation, unknowns, reading);
            if (residual.hasGradient()) {
                int toll = tollPlaces[observation.sample()];
                int[] places = {
                    DEAD + observation.hour(),
                    SLOPE + observation.hour(),
                    isShift() ? PIVOT + observation.sample() : toll,
                    toll
                };
                double[] gradient = {
                    residual.byDeadZone(),
                    residual.byLogSlope(),
                    isShift() ? residual.byPivot() : residual.byToll(),
                    residual.byToll()
                };
                accumulate(
                        2 + (isShift() ? 1 : 0) + (toll < 0 ? 0 : 1),
                        places,
                        gradient,
                        residual.value(),
                        precision(observation));
            }
        }
        for (Pull pull : List.of(deadPull, slopePull)) {
            int common = pull.first + HOURS;
            for (int hour = pull.first; hour < common; hour++) {
                accumulate(
                        2,
                        new int[] {hour, common},
                        new double[] {1, -1},
                        unknowns[hour] - unknowns[common],
                        pull.stiffness());
            }
            accumulate(
                    1,
                    new int[] {common},
                    new double[] {1},
                    unknowns[common] - pull.anchor,
                    1 / square(pull.anchorWidth));
        }
        walled().filter(place -> unknowns[place] < 0)
                .forEach(place -> accumulate(1, new int[] {place}, new double[] {1}, unknowns[place], wall()));
        for (int pivot = PIVOT; pivot < unknowns.length; pivot++) {
            normal.add(pivot, pivot, 1 / square(reach));
        }
    }

    private void accumulate(int count, int[] places, double[] gradient, double residual, double precision) {
        for (int i = 0; i < count; i++) {
            descent.add(places[i], 0, -precision * gradient[i] * residual);
            for (int j = 0; j < count; j++) {
                normal.add(places[i], places[j], precision * gradient[i] * gradient[j]);
            }
        }
    }

    /** Estimates scatter and spreads anew, each as squares left over per unknown not spent. Returns whether they stand. */
    private boolean reweigh() {
        linearise();
        double deadSpent = 0;
        double slopeSpent = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            double dead = normal.get(DEAD + hour, DEAD + hour);
            double slope = normal.get(SLOPE + hour, SLOPE + hour);
            double determinant = dead * slope - square(normal.get(DEAD + hour, SLOPE + hour));
            deadSpent += Math.max(0, 1 - deadPull.stiffness() * slope / determinant);
            slopeSpent += Math.max(0, 1 - slopePull.stiffness() * dead / determinant);
        }
        Observation.Reading reading = reading();
        double squares = 0;
        var sizes = DoubleStream.builder();
        for (Observation observation : observations) {
            Observation.Residual residual = residual(observation, unknowns, reading);
            if (residual.hasGradient() || Math.abs(residual.value()) > 1e-9) {
                squares += observation.weight() * square(residual.value());
                sizes.add(Math.abs(residual.value()));
            }
        }
        double[] misses = sizes.build().sorted().toArray();
        int count = misses.length;
        usualMiss = count == 0 ? 0 : misses[count / 2];
        double free = Math.max(0, count - deadSpent - slopeSpent - (unknowns.length - PIVOT));
        double before = scatter;
        scatter = Math.max(LEAST_SCATTER, Math.sqrt((squares + 0.1 * square(scatter)) / (free + 1)));
        double change = Math.max(
                Math.abs(Math.log(scatter / before)),
                Math.max(respread(deadPull, deadSpent), respread(slopePull, slopeSpent)));
        return change < 0.1;
    }

    private double respread(Pull pull, double spent) {
        // Where the answers do not speak, the spread halves: hours are alike until shown otherwise.
        double before = pull.spread;
        // Noise makes dead zones seem to differ, so their count is raised by one standard error of its chi-square.
        double count = Math.max(0, spent - 1) + 1 + (pull.first == DEAD ? Math.sqrt(2 * spent) : 0);
        double estimate = Math.sqrt((offsets(pull, unknowns) / square(pull.unit) + square(before / 2)) / count);
        pull.spread = Math.max(LEAST_SPREAD, Math.min(MOST_SPREAD, estimate));
        return Math.abs(Math.log(pull.spread / before));
    }

    private static double offsets(Pull pull, double[] at) {
        double squares = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            squares += square(at[pull.first + hour] - at[pull.first + HOURS]);
        }
        return squares;
    }

    /**
     * Noise can only lower a full answer, and an hour fitted to such answers flattens until it never saturates. So an answer that is
     * nearly full, where the common curve is long saturated, is left out.
     */
    private boolean isNoisyFull(Observation observation) {
        double shortBy = 1 - Math.abs(observation.rate());
        return shortBy > 0
                && shortBy < Math.min(0.4, 20 * usualMiss)
                && observation.depth(
                                unknowns[DEAD + HOURS],
                                Math.exp(unknowns[SLOPE + HOURS]),
                                shadowPrices(observation, unknowns))
                        > DEEP;
    }

    private Observation.Residual residual(Observation observation, double[] at, Observation.Reading reading) {
        return observation.residual(
                at[DEAD + observation.hour()],
                Math.exp(at[SLOPE + observation.hour()]),
                shadowPrices(observation, at),
                reading);
    }

    private Observation.Reading reading() {
        return new Observation.Reading(programme.goesBothWays(), Math.min(mostDoubt, 3 * scatter), overshoot);
    }

    private double precision(Observation observation) {
        return observation.weight() / square(scatter);
    }

    private boolean isShift() {
        return programme.kind() == Programme.Kind.SHIFT;
    }

    private static double square(double value) {
        return value * value;
    }
}
