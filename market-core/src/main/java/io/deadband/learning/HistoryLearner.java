package io.deadband.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Walks through a history of prices and loads. It predicts each day from earlier ones, and then learns from it. Where the market
 * has the operator's baseline, this has to make its own, so baseline and response are fitted in turn: the baseline to loads with
 * the response taken out, and the response to how far loads lay from that baseline.
 */
public final class HistoryLearner {

    /** How many days with loads it keeps. */
    private static final int WINDOW = 365;

    /** The baseline of the first few days is too poor to measure a response against. */
    private static final int SETTLING_DAYS = 3;

    /** It fits again once the days have grown by an eighth, or by this many. */
    private static final int MOST_DAYS_UNFITTED = 14;

    private static final int LAST_FITS = 3;

    /**
     * What a history showed.
     *
     * @param predictions for each day with prices, from the one after the first load
     * @param sides as they stood at the end
     */
    public record Learnt(List<Prediction> predictions, List<SideFinding> sides) {}

    private final List<RatedDay> window = new ArrayList<>();
    private final List<PriceEvidence> evidence = new ArrayList<>();
    private final LevelCheck levels = new LevelCheck();
    private final Band band = new Band();
    private PriceResponse response = PriceResponse.NONE;
    private RunningBaseline baseline;
    private int unfitted;

    private HistoryLearner(RatedDay first) {
        window.add(first);
        baseline = replay();
    }

    /** From days in order, which all have slots of one length. At least one {@linkplain PricedDay#hasLoad() has a load}. */
    public static Learnt learn(List<PricedDay> history) {
        List<RatedDay> days = RatedDay.of(history).stream()
                .dropWhile(day -> !day.readings().hasLoad())
                .toList();
        var learner = new HistoryLearner(days.get(0));
        List<Prediction> predictions = new ArrayList<>();
        days.stream().skip(1).forEach(day -> predictions.add(learner.pass(day)));
        for (int fit = 0; fit < LAST_FITS; fit++) {
            learner.refit();
        }
        return new Learnt(
                predictions,
                Side.ALL.stream()
                        .map(side -> SideFinding.of(side, learner.response, learner.evidence))
                        .toList());
    }

    private Prediction pass(RatedDay day) {
        RunningBaseline.Outlook outlook = baseline.outlook(day.readings());
        PartialSeries baselineKw = outlook.kw();
        PartialSeries factor = response.factor(day);
        Prediction prediction = band.around(
                day,
                baselineKw,
                PartialSeries.tabulate(factor.size(), slot -> baselineKw.get(slot) * factor.get(slot)));
        if (day.readings().hasLoad() || isClosed(day)) {
            band.learn(prediction);
            learn(day, outlook, window.size());
            window.add(day);
            if (++unfitted >= Math.min(MOST_DAYS_UNFITTED, window.size() / 8)) {
                refit();
            }
        }
        return prediction;
    }

    /** A day of zeros is taken for a dead meter, unless its week had a load and that day of the week never has. */
    private boolean isClosed(RatedDay day) {
        return IntStream.range(0, day.readings().slots().count()).anyMatch(day.readings()::isRead)
                && window.stream()
                        .anyMatch(past -> past.date().isAfter(day.date().minusWeeks(1))
                                && past.readings().hasLoad())
                && window.stream()
                        .noneMatch(
                                past -> past.date().getDayOfWeek() == day.date().getDayOfWeek()
                                        && past.readings().hasLoad());
    }

    private void learn(RatedDay day, RunningBaseline.Outlook outlook, int earlierDays) {
        PartialSeries baselineKw = outlook.kw();
        if (earlierDays >= SETTLING_DAYS) {
            var compared = new PriceEvidence(day, baselineKw);
            if (levels.admit(compared, earlierDays)) {
                evidence.add(compared);
            }
        }
        PartialSeries factor = response.factor(day);
        outlook.learn(PartialSeries.tabulate(factor.size(), slot -> {
            double movedKw = (baselineKw.has(slot) ? baselineKw.get(slot) : 0) * (factor.get(slot) - 1);
            return Math.max(0, day.readings().loadKw().get(slot) - movedKw);
        }));
    }

    private void refit() {
        response = response.refitted(evidence);
        window.subList(0, Math.max(0, window.size() - WINDOW)).clear();
        baseline = replay();
        unfitted = 0;
    }

    /** Learns the baseline again from the start of the window, with the response as it is now believed to be. */
    private RunningBaseline replay() {
        var fresh = new RunningBaseline(window.stream().map(RatedDay::readings).toList());
        evidence.clear();
        levels.clear();
        for (int index = 0; index < window.size(); index++) {
            learn(window.get(index), fresh.outlook(window.get(index).readings()), index);
        }
        return fresh;
    }
}
