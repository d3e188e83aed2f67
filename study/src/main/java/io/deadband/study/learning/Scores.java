package io.deadband.study.learning;

import io.deadband.learning.Interval;
import io.deadband.learning.Prediction;
import io.deadband.learning.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well some days were predicted. A figure is null if too few of them bear on it.
 *
 * @param eventSlots how many slots were scored at a price other than the usual one
 * @param eventRmseKw in those slots; the first row is the estimator's
 * @param baselineCvPercent the RMSE over the mean load in the slots at the usual price; the first row is the estimator's
 * @param coveragePercent of loads that lay in the 80% band
 */
public record Scores(
        int days,
        long eventSlots,
        long usualSlots,
        List<Row> eventRmseKw,
        List<Row> baselineCvPercent,
        @Nullable Interval coveragePercent,
        @Nullable Interval eventCoveragePercent,
        List<Change> changes) {

    /**
     * One model's error.
     *
     * @param excess over the estimator's error, in the slots that both predict
     */
    public record Row(
            String model,
            @Nullable Interval error,
            @Nullable Interval excess) {}

    /** How far the load on one side of the usual price lay above the baseline: as it was predicted, and as it came. */
    public record Change(
            Side side,
            @Nullable Interval predictedPercent,
            @Nullable Interval meteredPercent) {}

    /**
     * @param scored the days to score, which have loads
     * @param all those and the days before them, for the rivals to learn from
     */
    static Scores of(List<Prediction> scored, List<Prediction> all) {
        var scorer = new Scorer(scored);
        var rivals = new SimpleRivals(all);
        Scorer.Choice events = (day, slot) -> day.day().isEvent(slot);
        Scorer.Choice usual = (day, slot) -> !day.day().isEvent(slot);
        LoadModel load = (day, slot) -> day.loadKw().get(slot);
        return new Scores(
                scored.size(),
                scorer.count(events),
                scorer.count(usual),
                List.of(
                        scorer.rmseKw("Deadband", LoadModel.EXPECTED, events),
                        scorer.rmseKw("No response", LoadModel.BASELINE, events),
                        scorer.rmseKw("Linear in price", rivals.linear(), events),
                        scorer.rmseKw("Constant elasticity", rivals.elasticity(), events)),
                List.of(
                        scorer.cvPercent("Deadband", LoadModel.BASELINE, usual),
                        scorer.cvPercent("Mean of ten like days", rivals.likeDays(), usual),
                        scorer.cvPercent("A week before", rivals.weekBefore(), usual)),
                scorer.coveragePercent((day, slot) -> true),
                scorer.coveragePercent(events),
                Side.ALL.stream()
                        .map(side -> new Change(
                                side, scorer.changePercent(LoadModel.EXPECTED, side), scorer.changePercent(load, side)))
                        .toList());
    }
}
