package io.deadband.customers;

import static io.deadband.market.Programme.CURTAIL_ELECTRICITY;
import static io.deadband.market.Programme.SHIFT_ELECTRICITY;
import static io.deadband.market.Programme.SUBSTITUTE_HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Offer;
import io.deadband.response.OfferBuilder;
import io.deadband.response.Response;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedAggregatorTest {
    private static final LocalDate DAY = LocalDate.parse("2026-04-01");
    private static final Series TWO_PRICES = Series.tabulate(24, hour -> hour < 12 ? 0.4 : 0.8);
    private static final SimulatedAggregator ONE_GROUP = new SimulatedAggregator("a", List.of(group(1, 0.1, 0.005)));

    @Test
    void answersAsWorkedOutOnPaper() {
        Offer offer = offer(DAY, 1, TWO_PRICES, 300);
        Response answer = ONE_GROUP.answer(offer);

        // (|gain| - 0.1) / 0.01, at most 30 kW. The pivot is 0.6, heat costs 0.55, and the incentive is 0.05.
        assertHalves(answer.kw().get(SHIFT_ELECTRICITY), -10, 10);
        assertHalves(answer.kw().get(SUBSTITUTE_HEAT), 5, -15);
        assertHalves(answer.kw().get(CURTAIL_ELECTRICITY), 30, 30);
        assertThat(answer.kw()).containsOnlyKeys(offer.maxRates().keySet());
        assertThat(ONE_GROUP.discomfort(offer, answer))
                .isCloseTo(24 * 1.5 + 12 * (0.625 + 2.625) + 24 * 7.5, within(1e-6));
        assertThat(ONE_GROUP.discomfort(offer, Response.NONE)).isZero();
    }

    @Test
    void aZeroBaselineOrAnAbsentProgrammeAnswersZero() {
        var idle = new SimulatedAggregator("a", List.of(new CustomerGroup(1, Map.of())));

        assertThat(ONE_GROUP.answer(offer(DAY, 1, TWO_PRICES, 0)).kw().values()).containsOnly(Series.zeros(24));
        assertThat(idle.answer(offer(DAY, 1, TWO_PRICES, 300)).kw().values()).containsOnly(Series.zeros(24));
    }

    @Test
    void groupsAnswerAndSufferEachForItself() {
        Offer offer = offer(DAY, 1, prices(new Random(1)), 300);
        List<CustomerGroup> groups = List.of(group(0.3, 0.02, 0.004), group(0.6, 0.15, 0.02));
        var both = new SimulatedAggregator("a", groups);
        double apart = groups.stream()
                .map(group -> new SimulatedAggregator("a", List.of(group)))
                .mapToDouble(alone -> alone.discomfort(offer, alone.answer(offer)))
                .sum();

        assertThat(both.discomfort(offer, both.answer(offer))).isCloseTo(apart, within(1e-9));
    }

    @Test
    void noOtherValidResponseCostsLess() {
        var random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            Offer offer = offer(DAY, 1, prices(random), 50 + random.nextInt(900));
            Response other = noisy(1 + random.nextInt(30), trial).answer(offer);

            assertThat(cost(offer, ONE_GROUP.answer(offer))).isLessThan(cost(offer, other));
        }
    }

    @Test
    void noisyAnswersStayValid() {
        var random = new Random(3);
        for (int round = 1; round <= 100; round++) {
            Offer offer = offer(DAY, round, prices(random), 300);
            Response answer = noisy(80, 1).answer(offer);

            assertThat(answer.kw().values()).allMatch(kw -> kw.min() >= -30 && kw.max() <= 30);
            assertThat(answer.kw().get(CURTAIL_ELECTRICITY).min()).isNotNegative();
            assertThat(answer.kw().get(SHIFT_ELECTRICITY).sum()).isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void noiseRepeatsForTheSameOfferAndHasTheGivenSize() {
        Offer offer = offer(DAY, 1, TWO_PRICES, 300);
        double meanSquare = IntStream.range(0, 200)
                .mapToDouble(round -> noisy(5, 1)
                        .answer(offer(DAY, round, TWO_PRICES, 300))
                        .kw()
                        .get(SUBSTITUTE_HEAT)
                        .get(0))
                .map(kw -> Math.pow(kw / 5 - 1, 2))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(meanSquare)).isCloseTo(0.05, within(0.007));
        assertThat(noisy(5, 1).answer(offer))
                .isEqualTo(noisy(5, 1).answer(offer))
                .isNotEqualTo(noisy(5, 2).answer(offer))
                .isNotEqualTo(noisy(5, 1).answer(offer(DAY.plusDays(1), 1, TWO_PRICES, 300)));
    }

    @Test
    void driftActsOnItsDaysAndMultiplies() {
        var drifting = SimulatedAggregatorBuilder.builder(ONE_GROUP)
                .drift(List.of(
                        new Drift(DAY.plusDays(1), null, 1, 2), new Drift(DAY.plusDays(2), DAY.plusDays(2), 1.5, 2)))
                .build();

        assertThat(IntStream.range(0, 4)
                        .mapToDouble(days -> drifting.answer(offer(DAY.plusDays(days), 1, TWO_PRICES, 300))
                                .kw()
                                .get(SHIFT_ELECTRICITY)
                                .get(23))
                        .toArray())
                .containsExactly(new double[] {10, 5, 1.25, 5}, within(1e-9));
    }

    private static double cost(Offer offer, Response response) {
        return offer.tariff().bill(response.applyTo(offer.baselineKw(), offer.substitution()), offer.slots())
                - response.incentives(offer.tariff(), offer.slots())
                + ONE_GROUP.discomfort(offer, response);
    }

    private static SimulatedAggregator noisy(double percent, long seed) {
        return SimulatedAggregatorBuilder.builder(ONE_GROUP)
                .noise(new Noise(percent, seed))
                .build();
    }

    private static CustomerGroup group(double share, double a, double b) {
        return new CustomerGroup(
                share,
                Programme.map(Programme.ALL, programme -> new Discomfort(Hourly.constant(a), Hourly.constant(b))));
    }

    private static Series prices(Random random) {
        return Series.tabulate(24, hour -> random.nextDouble());
    }

    private static Offer offer(LocalDate day, int round, Series electricity, double baselineKw) {
        Series others = Series.constant(24, 0.55);
        return OfferBuilder.builder()
                .aggregator("a")
                .round(round)
                .slots(Slots.of(day, ZoneOffset.UTC, 60))
                .tariff(new Tariff(
                        new ByCarrier<>(electricity, others, others),
                        ByCarrier.of(carrier -> Series.constant(24, 0.05))))
                .baselineKw(ByCarrier.of(carrier -> Series.constant(24, baselineKw)))
                .maxRates(Map.of(SHIFT_ELECTRICITY, 0.1, SUBSTITUTE_HEAT, 0.1, CURTAIL_ELECTRICITY, 0.1))
                .substitution(new Substitution(1, 1))
                .build();
    }

    private static void assertHalves(Series kw, double morning, double evening) {
        assertThat(kw.toArray())
                .containsExactly(
                        Series.tabulate(24, hour -> hour < 12 ? morning : evening)
                                .toArray(),
                        within(1e-9));
    }
}
