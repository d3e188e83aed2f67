package io.deadband.study.learning;

import io.deadband.learning.HistoryLearner;
import io.deadband.learning.PartialSeries;
import io.deadband.learning.Prediction;
import io.deadband.learning.PricedDay;
import io.deadband.learning.RatedDay;
import io.deadband.learning.SideFinding;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code learn} found, as users get it: {@code learn.json}.
 *
 * @param from with {@code to}, the days that were predicted
 * @param usualPrice on the last day
 * @param shown sentences on what the history determines, by its last year
 * @param undetermined sentences on what it does not
 * @param firstGuess null where no dead zone can be located
 */
public record LearningReport(
        String file,
        String timezone,
        LocalDate from,
        LocalDate to,
        int slotMinutes,
        boolean hasControl,
        boolean hasTemperature,
        double usualPrice,
        Scores scores,
        List<SideFinding> sides,
        List<String> shown,
        List<String> undetermined,
        @Nullable FirstGuess firstGuess,
        List<DayRows> days) {

    /** A predicted day, by slot. A missing value is null. */
    public record DayRows(
            LocalDate date,
            List<String> times,
            List<Boolean> events,
            List<@Nullable Double> price,
            List<@Nullable Double> loadKw,
            List<@Nullable Double> baselineKw,
            List<@Nullable Double> expectedKw,
            List<@Nullable Double> lowKw,
            List<@Nullable Double> highKw) {

        static DayRows of(Prediction day) {
            return new DayRows(
                    day.day().date(),
                    day.slots().starts().stream()
                            .map(start -> start.toLocalTime().toString())
                            .toList(),
                    IntStream.range(0, day.slots().count())
                            .mapToObj(day.day()::isEvent)
                            .toList(),
                    listed(day.day().readings().price()),
                    listed(day.loadKw()),
                    listed(day.baselineKw()),
                    listed(day.expectedKw()),
                    listed(day.lowKw()),
                    listed(day.highKw()));
        }

        private static List<@Nullable Double> listed(PartialSeries series) {
            List<@Nullable Double> values = new ArrayList<>();
            for (int slot = 0; slot < series.size(); slot++) {
                values.add(
                        series.has(slot)
                                ? PredictionsTable.rounded(series.get(slot)).doubleValue()
                                : null);
            }
            return values;
        }
    }

    /** Scores those of the predictions that were asked for, of which there is at least one. */
    public static LearningReport of(
            String file, ZoneId zone, HistoryLearner.Learnt learnt, List<Prediction> predicted) {
        RatedDay last = predicted.get(predicted.size() - 1).day();
        List<PricedDay> readings =
                predicted.stream().map(day -> day.day().readings()).toList();
        return new LearningReport(
                file,
                zone.getId(),
                predicted.get(0).day().date(),
                last.date(),
                last.readings().slots().minutes(),
                readings.stream().anyMatch(day -> !day.controlKw().isEmpty()),
                readings.stream().anyMatch(day -> !day.temperatureC().isEmpty()),
                last.usualPrice(),
                Scores.of(
                        predicted.stream()
                                .filter(day -> day.scored().findAny().isPresent())
                                .toList(),
                        learnt.predictions()),
                learnt.sides(),
                Conclusions.shown(learnt.sides()),
                Conclusions.undetermined(learnt.sides()),
                FirstGuess.of(learnt.sides()).orElse(null),
                predicted.stream().map(DayRows::of).toList());
    }
}
