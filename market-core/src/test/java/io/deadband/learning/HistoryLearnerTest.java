package io.deadband.learning;

import static io.deadband.learning.Households.USUAL;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.response.Curve;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryLearnerTest {

    private static final int DAYS = 90;

    private static final Households.Pricing MANY_LEVELS =
            (block, random) -> USUAL + (random.nextDouble() < 0.35 ? 0.6 * random.nextDouble() : 0);
    private static final Households.Pricing ONE_LEVEL = (block, random) -> random.nextDouble() < 0.15 ? 0.6 : USUAL;

    private static final Curve TRUTH = new Curve(0.1, 0.35, 0.2);

    @Test
    void manyPriceLevelsLocateTheThresholds() {
        SideFinding found = above(MANY_LEVELS, HistoryLearnerTest::curtailing);
        Shape shape = requireNonNull(found.shape());

        assertThat(shape.deadZoneKnown() && shape.saturationKnown()).isTrue();
        assertThat(shape.deadZone().value()).isCloseTo(TRUTH.deadZone(), within(0.03));
        assertThat(shape.saturation().value()).isCloseTo(TRUTH.saturation(), within(0.03));
        assertThat(TRUTH.deadZone())
                .isBetween(shape.deadZone().low(), shape.deadZone().high());
        assertThat(shape.rate()).isCloseTo(TRUTH.capKw(), within(0.02));
    }

    @Test
    void oneHighPriceShowsTheResponseButNoThreshold() {
        SideFinding found = above(ONE_LEVEL, HistoryLearnerTest::curtailing);
        Shape shape = requireNonNull(found.shape());

        assertThat(requireNonNull(found.changePercent()).value()).isCloseTo(-20, within(2.5));
        assertThat(shape.deadZoneKnown() || shape.saturationKnown()).isFalse();
    }

    @Test
    void aResponseThatNeverLevelsOffHasNoKnownSaturation() {
        Shape shape = requireNonNull(
                above(MANY_LEVELS, price -> 1 - 0.5 * (price - USUAL)).shape());

        assertThat(shape.deadZoneKnown()).isTrue();
        assertThat(shape.saturationKnown()).isFalse();
    }

    @Test
    void noResponseIsClaimedWhereThereIsNoneOrItCannotBeSeen() {
        assertThat(above(ONE_LEVEL, price -> 1).verdict()).isEqualTo(SideFinding.Verdict.NO_RESPONSE);
        assertThat(above(ONE_LEVEL, price -> 1 + price / 2).verdict()).isEqualTo(SideFinding.Verdict.WRONG_WAY);
        assertThat(above((block, random) -> block == 4 ? 0.6 : USUAL, HistoryLearnerTest::curtailing)
                        .verdict())
                .isEqualTo(SideFinding.Verdict.SAME_EVERY_DAY);
        assertThat(above((block, random) -> USUAL, HistoryLearnerTest::curtailing)
                        .verdict())
                .isEqualTo(SideFinding.Verdict.TOO_FEW_DAYS);
    }

    @Test
    void aDayIsPredictedWithoutItsOwnLoadOrAnythingLater() {
        List<PricedDay> days = Households.history(40, MANY_LEVELS, HistoryLearnerTest::curtailing);
        List<PricedDay> cut = new ArrayList<>(days.subList(0, 30));
        cut.add(Households.withLoad(days.get(30), kw -> Double.NaN));

        List<Prediction> whole = HistoryLearner.learn(days).predictions();

        assertThat(numbers(HistoryLearner.learn(cut).predictions()))
                .isNotEmpty()
                .isEqualTo(numbers(whole.subList(0, 30)));
    }

    @Test
    void theControlGroupAndTheTemperatureEachCutTheErrorAndTheBandHoldsEightyPercent() {
        List<PricedDay> days = Households.history(DAYS, ONE_LEVEL, HistoryLearnerTest::curtailing);
        List<Prediction> alone = lastMonths(Households.keeping(days, false, false));

        assertThat(rmseKw(lastMonths(Households.keeping(days, true, false)))).isLessThan(0.7 * rmseKw(alone));
        assertThat(rmseKw(lastMonths(Households.keeping(days, false, true)))).isLessThan(0.7 * rmseKw(alone));
        assertThat(mean(
                        alone,
                        (day, slot) -> day.lowKw().get(slot) <= day.loadKw().get(slot)
                                        && day.loadKw().get(slot)
                                                <= day.highKw().get(slot)
                                ? 1
                                : 0))
                .isBetween(0.72, 0.88);
    }

    @Test
    void gapsADeadMeterAndAWildDayDoLittleHarm() {
        List<PricedDay> days =
                Households.keeping(Households.history(DAYS, ONE_LEVEL, HistoryLearnerTest::curtailing), false, true);
        List<PricedDay> spoilt = new ArrayList<>(days);
        spoilt.set(20, Households.withLoad(days.get(20), kw -> 0));
        spoilt.set(24, Households.withLoad(days.get(24), kw -> kw > 110 ? Double.NaN : kw));
        spoilt.set(27, Households.withLoad(days.get(27), kw -> 1000 * kw));
        spoilt.subList(10, 15).clear();

        assertThat(rmseKw(lastMonths(spoilt))).isLessThan(1.2 * rmseKw(lastMonths(days)));
    }

    @ParameterizedTest
    @CsvSource({"21, 7, 0.3, false", "20, 14, 0.05, false", "23, 10, 0.1, true", "0, 7, 0.3, true", "21, 7, 2.5, false"
    })
    void aChangeOfLevelTakesTheBaselineNoFurtherThanTheLoadsAndLeavesTheResponse(
            int firstDay, int length, double level, boolean temperature) {
        List<PricedDay> days = new ArrayList<>(Households.keeping(
                Households.history(50, ONE_LEVEL, HistoryLearnerTest::curtailing), false, temperature));
        days.subList(firstDay, firstDay + length).replaceAll(day -> Households.withLoad(day, kw -> level * kw));
        DoubleSummaryStatistics seenKw =
                days.stream().flatMapToDouble(day -> day.loadKw().present()).summaryStatistics();

        HistoryLearner.Learnt learnt = HistoryLearner.learn(days);

        DoubleSummaryStatistics baselineKw = learnt.predictions().stream()
                .flatMapToDouble(day -> day.baselineKw().present())
                .summaryStatistics();
        assertThat(baselineKw.getMax()).isLessThan(1.05 * seenKw.getMax());
        assertThat(baselineKw.getMin()).isGreaterThan(0.8 * seenKw.getMin());
        assertThat(requireNonNull(learnt.sides().get(0).changePercent()).value())
                .isCloseTo(-20, within(4.0));
    }

    @Test
    void aColderDayThanAnyBeforeMayPassTheLoadsSeen() {
        List<PricedDay> days = new ArrayList<>(
                Households.keeping(Households.history(50, ONE_LEVEL, HistoryLearnerTest::curtailing), false, true));
        double highestKw = days.stream()
                .flatMapToDouble(day -> day.loadKw().present())
                .max()
                .orElseThrow();
        PricedDay last = days.remove(49);
        days.add(new PricedDay(
                last.slots(),
                last.price(),
                last.loadKw(),
                last.controlKw(),
                last.temperatureC().map(celsius -> -5)));

        Prediction frost = HistoryLearner.learn(days).predictions().get(48);

        assertThat(frost.baselineKw().present().max().orElseThrow()).isGreaterThan(1.02 * highestKw);
    }

    @Test
    void aSiteThatClosesAtWeekendsIsPredictedToDoSo() {
        List<PricedDay> days =
                Households.keeping(Households.history(DAYS, ONE_LEVEL, HistoryLearnerTest::curtailing), false, true)
                        .stream()
                        .map(day -> day.isWeekend() ? Households.withLoad(day, kw -> 0) : day)
                        .toList();

        assertThat(rmseKw(lastMonths(days))).isLessThan(8);
    }

    private static double curtailing(double price) {
        return 1 - TRUTH.at(price - USUAL);
    }

    private static SideFinding above(Households.Pricing pricing, DoubleUnaryOperator factorAtPrice) {
        return HistoryLearner.learn(Households.keeping(Households.history(DAYS, pricing, factorAtPrice), false, true))
                .sides()
                .get(0);
    }

    private static List<Prediction> lastMonths(List<PricedDay> days) {
        List<Prediction> all = HistoryLearner.learn(days).predictions();
        return all.subList(all.size() - 55, all.size());
    }

    private static double rmseKw(List<Prediction> days) {
        return Math.sqrt(mean(
                days,
                (day, slot) ->
                        Math.pow(day.expectedKw().get(slot) - day.loadKw().get(slot), 2)));
    }

    private static double mean(List<Prediction> days, ToDoubleBiFunction<Prediction, Integer> value) {
        return days.stream()
                .flatMapToDouble(day -> day.scored().mapToDouble(slot -> value.applyAsDouble(day, slot)))
                .average()
                .orElseThrow();
    }

    private static double[] numbers(List<Prediction> days) {
        return days.stream()
                .flatMap(day -> Stream.of(day.baselineKw(), day.expectedKw(), day.lowKw(), day.highKw()))
                .flatMapToDouble(PartialSeries::present)
                .toArray();
    }
}
