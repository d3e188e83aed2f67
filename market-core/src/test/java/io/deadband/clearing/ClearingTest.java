package io.deadband.clearing;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Programme;
import io.deadband.pricing.Quote;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.Carbon;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Negotiation;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ClearingTest {
    private static final Aggregator AGGREGATOR =
            Examples.aggregator(0.2, 0.9, Programme.SHIFT_ELECTRICITY, Programme.CURTAIL_ELECTRICITY);
    private static final Site SITE = Examples.site().withAggregators(List.of(AGGREGATOR));
    private static final Forecast FORECAST =
            Examples.forecast(DAY, h -> 700 + 300 * Math.sin(h / 4.0), h -> 0, h -> 0, h -> 0.3 + h / 24.0);
    private static final Floor CUSTOMERS =
            (round, quote, offers) -> Map.of("a", Examples.answer(offers.get(0), 0.1, 0.01));

    private static Outcome.Cleared clear(Site site, WarmStart warmStart, Floor floor) {
        return (Outcome.Cleared) new Clearing(site, FORECAST, Method.GD_DRPR, warmStart, floor).run();
    }

    @Test
    void stopsOnceItPredictsWellAndSettlesOnTheBestRound() {
        Outcome.Cleared day = clear(SITE, WarmStart.COLD, CUSTOMERS);

        List<Double> mapes = day.rounds().stream().map(Round::mapePercent).toList();
        assertThat(mapes.get(0)).isGreaterThan(1);
        assertThat(mapes.subList(0, mapes.size() - 1)).allMatch(mape -> mape > 0.02);
        assertThat(mapes.get(mapes.size() - 1)).isLessThanOrEqualTo(0.02);
        assertThat(day.settlement().totals().profit())
                .isEqualTo(day.rounds().stream()
                        .mapToDouble(round -> round.totals().profit())
                        .max()
                        .orElseThrow());
    }

    @Test
    void stopsAtMaxRounds() {
        assertThat(clear(SITE.withNegotiation(new Negotiation(1, 60, 0, 0.5, 20)), WarmStart.COLD, CUSTOMERS)
                        .rounds())
                .hasSize(1);
    }

    @Test
    void silenceIsTheBaselineAndTeachesNothing() {
        Outcome.Cleared day = clear(SITE, WarmStart.COLD, (round, quote, offers) -> Map.of());

        Position position = day.round().positions().get(0);
        assertThat(position.answered()).isFalse();
        assertThat(position.revised()).isEqualTo(day.opening().beliefs().get("a"));
        assertThat(day.round().confirmedLoadKw()).isEqualTo(FORECAST.loadKw());
        assertThat(day.rounds()).as("the error stands still").hasSize(2);
    }

    @Test
    void aLimitThatBindsIsKeptByCustomersWhoNeverQuiteFitTheCurve() {
        Site tight = Examples.site(new Carbon(0, 0), 930.0).withAggregators(List.of(AGGREGATOR));
        Floor unsteady =
                (round, quote, offers) -> Map.of("a", Examples.answer(offers.get(0), 0.1, 0.01 * (1 + 0.002 * round)));

        assertThat(clear(tight, WarmStart.COLD, unsteady)
                        .settlement()
                        .dispatch()
                        .gridKw()
                        .max())
                .isBetween(920.0, 930.0);
    }

    @Test
    void aDayOutOfReachFailsBeforeAnyOffer() {
        Site small = Examples.site(new Carbon(0, 0), 500.0).withAggregators(List.of(AGGREGATOR));

        Outcome outcome = new Clearing(small, FORECAST, Method.GD_DRPR, WarmStart.COLD, (round, quote, offers) -> {
                    throw new AssertionError("offered");
                })
                .run();

        assertThat(((Outcome.Failed) outcome).reason()).contains("electricity in slot 6", "499.2 kW short");
    }

    @Test
    void aReplayOfQuotesAndResponsesEndsTheSameWithoutPricing() {
        Outcome.Cleared first = clear(SITE, WarmStart.COLD, CUSTOMERS);

        Outcome.Cleared again = clear(SITE, WarmStart.COLD, new Floor() {
            @Override
            public Optional<Quote> quote(int round, Supplier<Optional<Quote>> pricing) {
                return Optional.of(first.rounds().get(round - 1).quote());
            }

            @Override
            public Map<String, Response> collect(int round, Quote quote, List<Offer> offers) {
                return Map.of(
                        "a", first.rounds().get(round - 1).positions().get(0).response());
            }
        });

        assertThat(again).isEqualTo(first);
    }

    @Test
    void aNewcomerStartsFromItsGuessesBesideOneThatIsKnown() {
        var memory = new Memory();
        Outcome.Cleared yesterday = clear(SITE, WarmStart.COLD, CUSTOMERS);
        memory.remember(yesterday);
        Site grown = SITE.withAggregators(List.of(
                AGGREGATOR,
                AggregatorBuilder.builder()
                        .id("new")
                        .programmes(AGGREGATOR.programmes())
                        .build()));

        Opening opening = memory.warmStart().open(grown, FORECAST, Method.GD_DRPR);

        assertThat(opening.warmStartFrom()).isEqualTo(DAY.date());
        assertThat(opening.beliefs()
                        .get("a")
                        .of(Programme.SHIFT_ELECTRICITY)
                        .deadZone()
                        .mean())
                .isCloseTo(0.1, within(0.005));
        assertThat(opening.beliefs().get("new").of(Programme.CURTAIL_ELECTRICITY))
                .as("moved up by mean_max")
                .isEqualTo(Thresholds.constant(DAY, 0.2 + 0.7, 0.9 + 0.7));
    }
}
