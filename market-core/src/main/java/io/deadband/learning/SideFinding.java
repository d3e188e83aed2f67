package io.deadband.learning;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a history shows of the response on one side of the usual price. Thresholds are distances from that price.
 *
 * @param days how many had a price on this side
 * @param levels how many different distances from the usual price there were
 * @param reach the largest of them, leaving out the rarest
 * @param changePercent how much higher the load was at these prices than at the same times of other days; null if too few days or
 *     too regular a tariff leave it unknown
 * @param shape null unless the verdict is that customers respond
 * @param hourlyPercent the fitted change in load at {@code reach}, by local hour; empty with no {@code changePercent}
 */
public record SideFinding(
        Side side,
        Verdict verdict,
        int days,
        int levels,
        double reach,
        @Nullable Interval changePercent,
        @Nullable Shape shape,
        List<Double> hourlyPercent) {

    /** Whether customers were seen to respond, or why not. */
    public enum Verdict {
        TOO_FEW_DAYS,
        SAME_EVERY_DAY,
        NO_RESPONSE,
        /** The load rose with the price, as it does when both follow the weather. */
        WRONG_WAY,
        RESPONDS;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static SideFinding of(Side side, PriceResponse response, List<PriceEvidence> evidence) {
        double[] stimuli = evidence.stream()
                .flatMapToDouble(day -> day.day().stimuli(side))
                .toArray();
        int days = (int) evidence.stream()
                .filter(day -> day.day().stimuli(side).findAny().isPresent())
                .count();
        int levels = (int) Arrays.stream(stimuli)
                .mapToObj(stimulus -> (float) stimulus)
                .distinct()
                .count();
        double reach = stimuli.length == 0 ? 0 : Quantiles.among(stimuli, 0.98);
        var resamples = new Resamples(evidence.size());
        Interval change = days >= Resamples.LEAST_DAYS && response.knows(side)
                ? changePercent(side, response, evidence, resamples).orElse(null)
                : null;
        if (change == null) {
            Verdict why = days < Resamples.LEAST_DAYS ? Verdict.TOO_FEW_DAYS : Verdict.SAME_EVERY_DAY;
            return new SideFinding(side, why, days, levels, reach, null, null, List.of());
        }
        Interval lowered = change.times(-side.sign());
        Verdict verdict =
                lowered.low() > 0 ? Verdict.RESPONDS : lowered.high() < 0 ? Verdict.WRONG_WAY : Verdict.NO_RESPONSE;
        List<Double> hourly = response.curves(side, Slots.of(LocalDate.EPOCH, ZoneOffset.UTC, 60)).stream()
                .map(curve -> -100 * side.sign() * SideTerm.rate(curve, reach))
                .toList();
        Shape shape =
                verdict == Verdict.RESPONDS ? new ShapeSearch(side, response, reach).in(evidence, resamples) : null;
        return new SideFinding(side, verdict, days, levels, reach, change, shape, hourly);
    }

    /** It uses no fitted curve of this side, and only the surprise in its prices, so a fit cannot confirm itself. */
    private static Optional<Interval> changePercent(
            Side side, PriceResponse response, List<PriceEvidence> evidence, Resamples resamples) {
        var surprise = new Surprise(evidence, (day, slot) -> day.stimulus(side, slot));
        List<double[]> byDay = new ArrayList<>();
        DoubleSummaryStatistics stimuli = evidence.stream()
                .flatMapToDouble(day -> day.day().stimuli(side))
                .summaryStatistics();
        for (PriceEvidence day : evidence) {
            double[] left = response.leftFor(side, day);
            double[] sums = new double[2];
            day.compared().forEach(slot -> {
                double weight = surprise.at(day, slot) * day.baselineKw(slot);
                sums[0] += weight * left[slot];
                sums[1] += weight * day.day().stimulus(side, slot);
            });
            byDay.add(sums);
        }
        return resamples.of(byDay, sums -> 100 * stimuli.getAverage() * sums[0] / sums[1]);
    }
}
