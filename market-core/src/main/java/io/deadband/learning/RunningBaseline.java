package io.deadband.learning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts the load at the usual price, and learns from one day after another. It starts from the habit of the load's logarithm.
 * A ridge regression corrects that for the last week's departures, the day of the week, the weather and the control group.
 * The result is held within the {@link SeenRange}.
 */
final class RunningBaseline {

    /** Added to a load before its logarithm is taken, as a part of its usual size, so that a load may be zero. */
    private static final double FLOOR = 0.1;

    /** The same for a forecast, which is judged in kW, so that the errors of a small load must count for less. */
    private static final double FORECAST_FLOOR = 0.5;

    private static final int WEEKDAYS = 7;
    private static final int PARTS_OF_DAY = 4;

    /** The size of a regressor that marks a part of the week. A small one is pulled harder toward no effect. */
    private static final double MARK = 0.1;

    /** How many regressors each covariate adds: those of the day itself, and then those of the days before. */
    private static final int PER_COVARIATE = Habit.PRESENT + Habit.HISTORY;

    private static final double KEEP_RATIO = 0.98;

    /** A regression on some of the covariates. It serves the slots in which all of them are known. */
    private record Correction(List<Covariate> covariates, Ridge ridge) {}

    /** A day's baseline, with what it was worked out from. */
    final class Outlook {
        private final PricedDay day;
        private final Map<Covariate, double[]> covariates = new EnumMap<>(Covariate.class);
        private final List<double[][]> regressors = new ArrayList<>();
        private final double[] usual;
        private final double[] typicalKw;

        private Outlook(PricedDay day, Habit.Recent recent) {
            this.day = day;
            List<double[]> own = new ArrayList<>(load.history(day, recent));
            own.addAll(early ? load.sinceMidnight(recent) : List.of());
            own.addAll(marks(day));
            Map<Covariate, List<double[]>> rows = new EnumMap<>(Covariate.class);
            habits.forEach((covariate, habit) -> {
                double[] values = byClock(day, covariate.on(day));
                covariates.put(covariate, values);
                rows.put(
                        covariate,
                        Stream.concat(habit.present(day, values).stream(), habit.history(day).stream())
                                .toList());
            });
            double[] correction = new double[day.clockSlots()];
            double[] explained = new double[correction.length];
            for (Correction each : corrections) {
                List<double[]> all = new ArrayList<>(own);
                each.covariates().forEach(covariate -> all.addAll(requireNonNull(rows.get(covariate))));
                double[][] bySlot = IntStream.range(0, correction.length)
                        .mapToObj(slot ->
                                all.stream().mapToDouble(row -> row[slot]).toArray())
                        .toArray(double[][]::new);
                regressors.add(bySlot);
                double[] predicted = each.ridge().predict(bySlot);
                double[] byCovariates = ofNewExtremes(each, own.size());
                Arrays.setAll(explained, slot -> serves(each, slot) ? byCovariates[slot] : explained[slot]);
                Arrays.setAll(correction, slot -> serves(each, slot) ? predicted[slot] : correction[slot]);
            }
            usual = load.usual(day);
            typicalKw = new double[usual.length];
            Arrays.setAll(typicalKw, slot -> withinRange(slot, kwOf(usual[slot] + correction[slot]), explained[slot]));
        }

        /** By how much the logarithm moves because the day's covariates lie beyond all that were seen, as in a first frost. */
        private double[] ofNewExtremes(Correction correction, int ownRegressors) {
            double[][] excess = new double[day.clockSlots()]
                    [ownRegressors + correction.covariates().size() * PER_COVARIATE];
            int first = ownRegressors;
            for (Covariate covariate : correction.covariates()) {
                Habit habit = requireNonNull(habits.get(covariate));
                double[] values = requireNonNull(covariates.get(covariate));
                List<double[]> actual = habit.present(day, values);
                List<double[]> seen = habit.present(
                        day, requireNonNull(covariateRanges.get(covariate)).clamp(values));
                for (int row = 0; row < Habit.PRESENT; row++) {
                    for (int slot = 0; slot < excess.length; slot++) {
                        excess[slot][first + row] = actual.get(row)[slot] - seen.get(row)[slot];
                    }
                }
                first += PER_COVARIATE;
            }
            return correction.ridge().predict(excess);
        }

        /** The range bounds the mean load, which is the typical load times the ratio. */
        private double withinRange(int slot, double kw, double explained) {
            double predicted = Math.log(ratio() * kw + floorKw);
            double held = range.nearest(day, slot, predicted, explained);
            return held == predicted ? kw : kwOf(held) / ratio();
        }

        /** Missing until a day has been learnt. */
        PartialSeries kw() {
            double ratio = ratio();
            return PartialSeries.tabulate(day.slots().count(), slot -> ratio * typicalKw[day.clockSlot(slot)]);
        }

        /** Moves the baseline on, by what the day's load would have been at the usual price. */
        void learn(PartialSeries unmovedKw) {
            double[] logs = logs(day, unmovedKw);
            double[] departure = load.ordinaryDeparture(usual, logs);
            for (int index = 0; index < corrections.size(); index++) {
                Correction each = corrections.get(index);
                double[] target = new double[departure.length];
                Arrays.setAll(target, slot -> serves(each, slot) ? departure[slot] : Double.NaN);
                each.ridge().learn(regressors.get(index), target);
            }
            learnRatio(departure);
            load.learn(day, logs);
            range.learn(day, logs);
            habits.forEach((covariate, habit) -> habit.learn(day, requireNonNull(covariates.get(covariate))));
            covariateRanges.forEach((covariate, seen) -> seen.learn(day, requireNonNull(covariates.get(covariate))));
        }

        /** A mean of logarithms gives the typical load, which lies below the mean load by this ratio. */
        private void learnRatio(double[] departure) {
            actualSum *= KEEP_RATIO;
            typicalSum *= KEEP_RATIO;
            for (int slot = 0; slot < usual.length; slot++) {
                if (!Double.isNaN(departure[slot])) {
                    actualSum += kwOf(usual[slot] + departure[slot]);
                    typicalSum += typicalKw[slot];
                }
            }
        }

        private boolean serves(Correction correction, int slot) {
            return correction.covariates().stream()
                    .noneMatch(covariate -> Double.isNaN(requireNonNull(covariates.get(covariate))[slot]));
        }
    }

    private final boolean early;
    private final double floorKw;
    private final Habit load;
    private final SeenRange range;
    private final Map<Covariate, Habit> habits = new EnumMap<>(Covariate.class);
    private final Map<Covariate, SeenRange> covariateRanges = new EnumMap<>(Covariate.class);

    /** The plainest first. Of those that serve a slot, the last counts. */
    private final List<Correction> corrections = new ArrayList<>();

    private double actualSum;
    private double typicalSum;

    /** One that has learnt nothing yet, for the covariates that some days have. At least one has a load. */
    RunningBaseline(List<PricedDay> days) {
        this(
                days,
                days.stream()
                        .filter(PricedDay::hasLoad)
                        .findFirst()
                        .orElseThrow()
                        .loadKw()
                        .present()
                        .average()
                        .orElseThrow(),
                false);
    }

    /**
     * One for outlooks that are made during the day before.
     *
     * @param usualKw about the load's mean, and above zero
     */
    static RunningBaseline early(PricedDay like, double usualKw) {
        return new RunningBaseline(List.of(like), usualKw, true);
    }

    private RunningBaseline(List<PricedDay> days, double usualKw, boolean early) {
        this.early = early;
        PricedDay first = days.get(0);
        floorKw = (early ? FORECAST_FLOOR : FLOOR) * usualKw;
        load = new Habit(first.clockSlots());
        range = new SeenRange(first.clockSlots());
        List<Covariate> given = Stream.of(Covariate.values())
                .filter(covariate -> days.stream()
                        .anyMatch(day -> covariate.on(day).present().anyMatch(value -> value != 0)))
                .toList();
        given.forEach(covariate -> habits.put(covariate, new Habit(first.clockSlots())));
        given.forEach(covariate -> covariateRanges.put(covariate, new SeenRange(first.clockSlots())));
        Stream.of(
                        List.<Covariate>of(),
                        given.stream()
                                .filter(covariate -> covariate != Covariate.CONTROL)
                                .toList(),
                        given.stream()
                                .filter(covariate -> covariate == Covariate.CONTROL)
                                .toList(),
                        given)
                .distinct()
                .forEach(covariates -> corrections.add(new Correction(
                        covariates,
                        new Ridge(Habit.HISTORY
                                + (early ? Habit.SINCE_MIDNIGHT : 0)
                                + WEEKDAYS * PARTS_OF_DAY
                                + covariates.size() * PER_COVARIATE))));
        // A week of loads as they were expected, so that the first few days do not set the ratio.
        actualSum = WEEKDAYS * first.clockSlots() * floorKw / (early ? FORECAST_FLOOR : FLOOR);
        typicalSum = actualSum;
    }

    /** For a day after all that have been learnt. It does not look at that day's load. */
    Outlook outlook(PricedDay day) {
        return new Outlook(day, load.atMidnight(day));
    }

    /** For a later day than one that is under way, whose load is known so far and is not learnt yet. */
    Outlook outlook(PricedDay day, PricedDay today) {
        return new Outlook(day, load.during(today, logs(today, today.loadKw())));
    }

    private double[] logs(PricedDay day, PartialSeries kw) {
        return byClock(day, kw.map(load -> Math.log(load + floorKw)));
    }

    private double ratio() {
        return actualSum / typicalSum;
    }

    private double kwOf(double logarithm) {
        return Math.max(0, Math.exp(logarithm) - floorKw);
    }

    private static List<double[]> marks(PricedDay day) {
        int slots = day.clockSlots();
        double[][] marks = new double[WEEKDAYS * PARTS_OF_DAY][slots];
        for (int slot = 0; slot < slots; slot++) {
            marks[(day.date().getDayOfWeek().getValue() - 1) * PARTS_OF_DAY + slot * PARTS_OF_DAY / slots][slot] = MARK;
        }
        return List.of(marks);
    }

    /** Of an hour that comes twice, the later value counts. */
    private static double[] byClock(PricedDay day, PartialSeries values) {
        double[] byClock = new double[day.clockSlots()];
        Arrays.fill(byClock, Double.NaN);
        IntStream.range(0, values.size())
                .filter(values::has)
                .forEach(slot -> byClock[day.clockSlot(slot)] = values.get(slot));
        return byClock;
    }
}
