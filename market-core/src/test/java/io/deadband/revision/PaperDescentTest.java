package io.deadband.revision;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Floor;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Round;
import io.deadband.clearing.WarmStart;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Curve;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A site with one permitted tariff, so that only the revision moves, and customers who follow the paper's own curve. */
class PaperDescentTest {
    private static final Programme CURTAIL = Programme.CURTAIL_ELECTRICITY;
    private static final LocalDate DAY = LocalDate.of(2026, 4, 1);

    private static final Floor CUSTOMERS = (round, quote, offers) -> Map.of(
            "a",
            new Belief(Map.of(CURTAIL, Thresholds.constant(offers.get(0).slots(), 0.25, 0.9)))
                    .predict(offers.get(0), Stimuli.PAPER, 0.8));

    private final List<PaperDescent.Step> steps = new ArrayList<>();

    @Test
    void stepsAreKeptWhileMapeFalls() {
        Round round = clear(site(1), DAY, new PaperDescent(0.001, steps::add), WarmStart.COLD)
                .round();

        assertThat(steps)
                .hasSize(PaperDescent.MAX_STEPS)
                .allMatch(PaperDescent.Step::kept)
                .isSortedAccordingTo((one, other) -> Double.compare(other.mapePercent(), one.mapePercent()));
        assertRevisedBy(round, PaperDescent.MAX_STEPS, 0.001);
    }

    @Test
    void theFirstStepThatDoesNotLowerMapeIsRolledBack() {
        Round round = clear(site(1), DAY, new PaperDescent(0.04, steps::add), WarmStart.COLD)
                .round();

        assertThat(steps).extracting(PaperDescent.Step::kept).containsExactly(true, false);
        assertThat(steps.get(1).mapePercent()).isGreaterThan(steps.get(0).mapePercent());
        assertRevisedBy(round, 1, 0.04);
    }

    private static void assertRevisedBy(Round round, int count, double stepSize) {
        var position = round.positions().get(0);
        var residual =
                PaperResidual.of(0.4, position.response().kw().get(CURTAIL).get(0), 100, 0.1);
        var curve = new Curve(0.1, 0.5, 100);
        for (int step = 0; step < count; step++) {
            curve = residual.descend(curve, stepSize, 0.004);
        }
        assertThat(position.revised().of(CURTAIL).curves(Series.constant(24, 100)))
                .containsOnly(curve);
    }

    @Test
    void aReplayedLessonGivesTheSameBeliefs() {
        List<Revision.Lesson> lessons = new ArrayList<>();
        Revision revision = new PaperDescent();
        Revision recorded = lesson -> {
            lessons.add(lesson);
            return revision.revise(lesson);
        };
        Round first = clear(site(2), DAY, recorded, WarmStart.COLD).rounds().get(0);

        assertThat(revision.revise(lessons.get(0)))
                .isEqualTo(Map.of("a", first.positions().get(0).revised()));
    }

    @Test
    void theRoundsStopOnceMapeMovesByLessThanAHundredthOfAPoint() {
        List<Double> mapes =
                clear(site(50), DAY, new PaperDescent(0.0001, steps::add), WarmStart.COLD).rounds().stream()
                        .map(Round::mapePercent)
                        .toList();

        int last = mapes.size() - 1;
        assertThat(last).isBetween(2, 48);
        assertThat(Math.abs(mapes.get(last) - mapes.get(last - 1))).isLessThan(0.01);
        for (int round = 1; round < last; round++) {
            assertThat(Math.abs(mapes.get(round) - mapes.get(round - 1))).isGreaterThanOrEqualTo(0.01);
        }
        assertThat(mapes.get(last)).isLessThan(mapes.get(0) / 10);
    }

    @Test
    void theNextDayStartsFromTheRevisedThresholds() {
        var memory = new Memory();
        Outcome.Cleared first = clear(site(1), DAY, new PaperDescent(), WarmStart.COLD);
        memory.remember(first);

        Outcome.Cleared second = clear(site(1), DAY.plusDays(1), new PaperDescent(), memory.warmStart());

        assertThat(second.opening().warmStartFrom()).isEqualTo(DAY);
        assertThat(second.opening().beliefs())
                .isEqualTo(Map.of("a", first.round().positions().get(0).revised()));
        assertThat(second.round().mapePercent())
                .isLessThan(first.rounds().get(0).mapePercent());
    }

    @Test
    void silenceTeachesNothing() {
        var cleared = (Outcome.Cleared) new Clearing(
                        site(1),
                        forecast(DAY),
                        Method.GD_DRPR_PAPER,
                        WarmStart.COLD,
                        (round, quote, offers) -> Map.of())
                .run();

        assertThat(cleared.round().positions().get(0).revised())
                .isEqualTo(cleared.opening().beliefs().get("a"));
    }

    private static Outcome.Cleared clear(Site site, LocalDate day, Revision revision, WarmStart start) {
        return (Outcome.Cleared)
                new Clearing(site, forecast(day), Method.GD_DRPR_PAPER, revision, start, CUSTOMERS).run();
    }

    private static Site site(int maxRounds) {
        return Examples.withPrices(Examples.site(), new PriceLimits(0.8, 0.8, 0.8, 0.4, 0.4, Hourly.constant(0.8)), 0.8)
                .withObjective(Objective.COST)
                .withNegotiation(new Negotiation(maxRounds, 60, 0, 0.1, 20))
                .withAggregators(List.of(Examples.aggregator(0.1, 0.5, CURTAIL)));
    }

    private static Forecast forecast(LocalDate day) {
        return Examples.forecast(
                Slots.of(day, ZoneOffset.UTC, 60), hour -> 1000, hour -> 0, hour -> 0, hour -> 0.7 + 0.02 * hour);
    }
}
