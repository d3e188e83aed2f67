package io.deadband.pricing;

import static io.deadband.site.Examples.DAY;
import static io.deadband.site.Examples.aggregator;
import static io.deadband.site.Examples.converter;
import static io.deadband.site.Examples.forecast;
import static io.deadband.site.Examples.site;
import static io.deadband.site.Examples.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Settlement;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Aggregator;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.Converter.Kind;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricerTest {
    private static final Effort THOROUGH = new Effort(1e-6, 2000, Duration.ofMinutes(1));

    private static Map<String, Belief> beliefs(Site site, Slots slots) {
        return site.aggregators().stream()
                .collect(Collectors.toMap(
                        Aggregator::id,
                        each -> new Belief(Programme.map(
                                each.programmes().keySet(),
                                programme -> Thresholds.constant(
                                        slots,
                                        each.programmes().get(programme).deadZone(),
                                        each.programmes().get(programme).saturation())))));
    }

    private static PricingTask task(Site site, Forecast forecast, Stimuli stimuli) {
        return PricingTask.of(site, forecast, stimuli, beliefs(site, forecast.slots()));
    }

    /** A site with every programme, and a day drawn from a seed and multiplied by a size. */
    private static PricingTask drawn(long seed, double size, Objective objective, Stimuli stimuli) {
        var random = new Random(seed);
        Site site = site(
                        converter(Kind.GAS_BOILER, 0.9, 0, 2000 * size, 400 * size),
                        converter(Kind.ELECTRIC_BOILER, 0.95, 0, 2000 * size, null),
                        converter(Kind.ELECTRIC_CHILLER, 3, 0, 2000 * size, null))
                .withAggregators(List.of(
                        aggregator(random.nextDouble(0.05, 0.3), random.nextDouble(0.5, 1.5), Programme.values())))
                .withObjective(objective);
        IntToDoubleFunction load = hour -> size * random.nextDouble(500, 1000);
        return task(site, forecast(DAY, load, load, load, hour -> random.nextDouble(-0.2, 1.5)), stimuli);
    }

    static List<Arguments> draws() {
        return List.of(
                Arguments.of(1, Objective.PROFIT, Stimuli.GAIN),
                Arguments.of(2, Objective.PROFIT, Stimuli.GAIN),
                Arguments.of(3, Objective.COST, Stimuli.GAIN),
                Arguments.of(4, Objective.PROFIT, Stimuli.PAPER),
                Arguments.of(5, Objective.COST, Stimuli.PAPER));
    }

    @Test
    void withNoResponseTheHighestPricesGoWhereTheLoadIs() {
        // A mean of 0.7 pays for 1.2 in twelve hours and 0.2 in the other twelve.
        Quote quote = Pricer.price(
                        task(site(), forecast(DAY, h -> 100 + h, h -> 0, h -> 0, h -> 0.1), Stimuli.GAIN), Basis.NONE)
                .orElseThrow();

        assertThat(quote.tariff().prices().electricity())
                .isEqualTo(Examples.byHour(DAY, hour -> hour < 12 ? 0.2 : 1.2));
        assertThat(quote.gapPercent()).isZero();
    }

    @Test
    void curtailmentIsBoughtUpToWhereItsLastKwhCostsWhatTheGridWould() {
        // In hour 23 the gain r draws 100 * (r - 1.2) / 0.4 kW and saves 1.6 - r on each, which is most at r = 1.4.
        Site site = site().withAggregators(List.of(aggregator(1.2, 1.6, Programme.CURTAIL_ELECTRICITY)));
        Quote quote = Pricer.price(
                        task(
                                        site,
                                        forecast(
                                                DAY,
                                                h -> h == 23 ? 1000 : 100,
                                                h -> 0,
                                                h -> 0,
                                                h -> h == 23 ? 1.6 : 0.1),
                                        Stimuli.GAIN)
                                .withChords(16),
                        Basis.NONE)
                .orElseThrow();

        assertThat(quote.tariff().prices().electricity().get(23)).isEqualTo(1.2);
        assertThat(quote.tariff().incentives().electricity().get(23)).isCloseTo(0.2, within(0.02));
        assertThat(quote.tariff().incentives().electricity().sum())
                .as("no idle incentives")
                .isCloseTo(0.2, within(0.02));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void theModelsValueIsWhatItsTariffReallyYields(long seed, Objective objective, Stimuli stimuli) {
        PricingTask task = drawn(seed, 1, objective, stimuli);
        var model = new PricingModel(task);
        Optimum optimum = Search.maximise(model.program(), Basis.NONE, Pricer.effort(task.site()))
                .orElseThrow();

        Tariff tariff = model.tariff(optimum.solution());
        Offer offer =
                Offer.of(task.site(), task.forecast(), task.site().aggregators().get(0), 1, tariff);
        Response expected = beliefs(task.site(), DAY)
                .get("a")
                .predict(offer, stimuli, task.site().historicalPrice());
        double yielded = Settlement.of(task.site(), task.forecast(), tariff, List.of(expected))
                .orElseThrow()
                .totals()
                .merit(objective);

        assertThat(yielded).isCloseTo(optimum.value(), withinPercentage(0.1));
        assertThat(expected.kw(Programme.SHIFT_ELECTRICITY, DAY).sum()).isCloseTo(0, within(1e-3));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("draws")
    void theBoundOfASearchThatStopsAtOnceCoversTheBestThatAThoroughOneFinds(
            long seed, Objective objective, Stimuli stimuli) {
        Program program = new PricingModel(drawn(seed, 1, objective, stimuli)).program();
        double best = Search.maximise(program, Basis.NONE, new Effort(THOROUGH.gap(), 300, THOROUGH.timeLimit()))
                .orElseThrow()
                .value();
        assertThat(Search.maximise(program, Basis.NONE, new Effort(1, 0, Duration.ofMinutes(1)))
                        .orElseThrow()
                        .bound())
                .isGreaterThanOrEqualTo(best - 1e-6);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theSearchFindsWhatPlainBranchAndBoundProves(long seed) {
        var random = new Random(seed);
        Site site = site().withAggregators(List.of(aggregator(0.1, 0.4, Programme.SHIFT_ELECTRICITY)));
        Program program = new PricingModel(task(
                        site,
                        forecast(
                                DAY,
                                h -> h < 8 ? random.nextDouble(500, 1000) : 0,
                                h -> 0,
                                h -> 0,
                                h -> random.nextDouble(0, 1.5)),
                        Stimuli.GAIN))
                .program();

        double proven = program.trueObjective(
                new BinaryForm(program).solveByGlpk(THOROUGH).orElseThrow());

        assertThat(Search.maximise(program, Basis.NONE, THOROUGH).orElseThrow().value())
                .isCloseTo(proven, withinPercentage(0.001));
        assertThat(Search.maximise(program, Basis.NONE, new Effort(1, 0, Duration.ZERO))
                        .orElseThrow()
                        .bound())
                .isGreaterThanOrEqualTo(proven - 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e3})
    void wattsAndGigawattsGiveTheSamePrices(double size) {
        Function<Double, Double> value = factor -> Search.maximise(
                        new PricingModel(drawn(7, factor, Objective.PROFIT, Stimuli.GAIN)).program(),
                        Basis.NONE,
                        new Effort(1, 0, Duration.ZERO))
                .orElseThrow()
                .value();

        assertThat(value.apply(size) / size).isCloseTo(value.apply(1.0), withinPercentage(0.01));
    }

    @Test
    void aTimeLimitReturnsTheBestPlanWithItsGap() {
        Site site = site(store("one", Carrier.ELECTRICITY, 0.9, 0), store("twin", Carrier.ELECTRICITY, 0.9, 0))
                .withAggregators(List.of(aggregator(0.1, 0.4, Programme.SHIFT_ELECTRICITY)))
                .withNegotiation(new Negotiation(8, 60, 0.02, 0, 1e-9));

        Quote quote = Pricer.price(
                        task(site, forecast(DAY, h -> 500, h -> 0, h -> 0, h -> 0.5), Stimuli.GAIN), Basis.NONE)
                .orElseThrow();

        assertThat(quote.tariff().prices().electricity().mean()).isCloseTo(0.7, within(1e-6));
        assertThat(quote.gapPercent()).isBetween(0.0, 5.0);
    }

    @Test
    void theBillCapHoldsForAnAggregatorWhoseLoadIsAllAtThePeak() {
        Site site = site().withBillCap(1.0)
                .withAggregators(List.of(AggregatorBuilder.builder()
                        .id("peak")
                        .programmes(Map.of())
                        .build()));
        Forecast plain = forecast(DAY, h -> h == 18 ? 300 : 100, h -> 0, h -> 0, h -> h == 18 ? 2 : 0.1);
        Series ownKw = Examples.byHour(DAY, hour -> hour == 18 ? 200 : 0);
        var day = ForecastBuilder.builder()
                .slots(DAY)
                .loadKw(plain.loadKw())
                .pvKw(plain.pvKw())
                .windKw(plain.windKw())
                .gridPrice(plain.gridPrice())
                .baselinesKw(Map.of("peak", Map.of(Carrier.ELECTRICITY, ownKw)))
                .build();

        Tariff loose = Pricer.price(task(site.withBillCap(1.5), plain, Stimuli.GAIN), Basis.NONE)
                .orElseThrow()
                .tariff();
        Tariff capped = Pricer.price(task(site.withBillCap(1.5), day, Stimuli.GAIN), Basis.NONE)
                .orElseThrow()
                .tariff();

        assertThat(loose.prices().electricity().get(18)).isEqualTo(1.2);
        assertThat(capped.prices().electricity().get(18)).isCloseTo(1.5 * 0.7, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void aTightShareOfSubstitutionIsKept(double share) {
        PricingTask loose = drawn(1, 1, Objective.PROFIT, Stimuli.GAIN);
        Site site = Examples.withMaxShare(loose.site(), share);
        Tariff tariff = Pricer.price(task(site, loose.forecast(), Stimuli.GAIN), Basis.NONE)
                .orElseThrow()
                .tariff();

        Response expected = beliefs(site, DAY)
                .get("a")
                .predict(Offer.of(site, loose.forecast(), site.aggregators().get(0), 1, tariff), Stimuli.GAIN, 0);
        Series addedKw = expected.kw(Programme.SUBSTITUTE_HEAT, DAY)
                .times(0.5)
                .plus(expected.kw(Programme.SUBSTITUTE_COOLING, DAY).times(0.25));
        assertThat(addedKw.map(Math::abs)
                        .minus(loose.forecast().loadKw().electricity().times(share))
                        .max())
                .isLessThan(1e-3);
    }

    @Test
    void aBasisChangesHowFastTheOptimumIsFoundAndNotWhich() {
        Program program = new PricingModel(drawn(1, 1, Objective.PROFIT, Stimuli.GAIN)).program();
        Basis yesterday = Pricer.price(drawn(2, 1, Objective.PROFIT, Stimuli.GAIN), Basis.NONE)
                .orElseThrow()
                .basis();
        var relaxed = new Effort(1, 0, Duration.ZERO);
        double bound =
                Search.maximise(program, Basis.NONE, relaxed).orElseThrow().bound();

        for (Basis start : List.of(
                yesterday,
                new Basis("123"),
                new Basis(new StringBuilder(yesterday.statuses()).reverse().toString()))) {
            assertThat(Search.maximise(program, start, relaxed).orElseThrow().bound())
                    .isCloseTo(bound, withinPercentage(1e-4));
        }
    }

    @Test
    void eightSolveAtOnceAndOneIsCancelled() throws Exception {
        PricingTask task = drawn(1, 1, Objective.PROFIT, Stimuli.GAIN);
        Tariff alone = Pricer.price(task, Basis.NONE).orElseThrow().tariff();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<Future<Tariff>> solves = IntStream.range(0, 8)
                .mapToObj(i -> threads.submit(() -> {
                    if (i == 0) {
                        Thread.currentThread().interrupt();
                    }
                    return Pricer.price(task, Basis.NONE).orElseThrow().tariff();
                }))
                .toList();
        threads.shutdown();

        assertThatThrownBy(solves.get(0)::get).hasCauseInstanceOf(CancellationException.class);
        for (Future<Tariff> solve : solves.subList(1, 8)) {
            assertThat(solve.get()).isEqualTo(alone);
        }
    }

    @Test
    void aThousandCurvesSumToWithinTwoPercentOfTheirCap() {
        var random = new Random(1);
        List<Flexibility.Source> sources = Stream.generate(() -> new Flexibility.Source(
                        Thresholds.constant(DAY, random.nextDouble(0, 0.3), random.nextDouble(0.31, 0.9)),
                        Series.constant(24, 1),
                        Restrictions.NONE))
                .limit(1000)
                .toList();

        SummedCurve sum = SummedCurve.of(sources, 0, 1, 7);

        assertThat(sum.bends().count()).isLessThanOrEqualTo(8);
        for (double stimulus : DoubleStream.iterate(-1, value -> value <= 1, value -> value + 0.05)
                .toArray()) {
            assertThat(sum.at(stimulus))
                    .isCloseTo(
                            sources.stream()
                                    .mapToDouble(source -> source.thresholds()
                                            .curves(source.capKw())
                                            .get(0)
                                            .at(stimulus))
                                    .sum(),
                            within(20.0));
        }
    }
}
