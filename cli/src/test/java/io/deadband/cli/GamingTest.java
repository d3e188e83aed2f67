package io.deadband.cli;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.customers.Drift;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedAggregatorBuilder;
import io.deadband.customers.SimulatedFloor;
import io.deadband.market.ByCarrier;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a two-part bill leaves to gain by dishonesty. The manual gives these figures. */
@Tag("slow")
class GamingTest {

    private static final int DAYS = 4;

    @TempDir
    Path scratch;

    /** The settled offers to one aggregator from the second day on, if it answers as if its discomfort were so many times what it is. */
    private static List<Offer> awardedIfShading(Case input, String id, double factor) {
        Map<String, SimulatedAggregator> answering = new HashMap<>(input.simulated());
        answering.put(
                id,
                SimulatedAggregatorBuilder.builder(answering.get(id))
                        .drift(List.of(new Drift(LocalDate.MIN, null, factor, factor)))
                        .build());
        var memory = new Memory();
        return input.days().subList(0, DAYS).stream()
                .map(day -> {
                    var cleared = (Outcome.Cleared) new Clearing(
                                    input.site(),
                                    day,
                                    Method.GD_DRPR,
                                    memory.warmStart(),
                                    new SimulatedFloor(answering))
                            .run();
                    memory.remember(cleared);
                    return cleared.round().positions().stream()
                            .map(Position::offer)
                            .filter(offer -> offer.aggregator().equals(id))
                            .findAny()
                            .orElseThrow();
                })
                .toList()
                .subList(1, DAYS);
    }

    /** Whatever it answered, it then does what is best at the prices. */
    private static double percentGained(Case input, List<Offer> offers) {
        return percentOfBill(input, offers, offer -> {
            SimulatedAggregator own = input.simulated().get(offer.aggregator());
            Response best = own.answer(offer);
            return offer.tariff().bill(offer.baselineKw(), offer.slots())
                    - offer.tariff().bill(best.applyTo(offer.baselineKw(), offer.substitution()), offer.slots())
                    - own.discomfort(offer, best);
        });
    }

    private static double percentOfBill(Case input, List<Offer> offers, ToDoubleFunction<Offer> money) {
        return 100
                * offers.stream().mapToDouble(money).sum()
                / offers.stream()
                        .mapToDouble(offer ->
                                input.site().referenceTariff(offer.slots()).bill(offer.baselineKw(), offer.slots()))
                        .sum();
    }

    /** What a baseline that is wrong by a tenth gains at the same prices, given which way it is wrong for each premium over the reference. */
    private static double percentByBending(Case input, List<Offer> offers, DoubleUnaryOperator way) {
        return percentOfBill(
                input,
                offers,
                offer -> ByCarrier.of(carrier -> offer.tariff()
                                .prices()
                                .get(carrier)
                                .minus(input.site()
                                        .referenceTariff(offer.slots())
                                        .prices()
                                        .get(carrier))
                                .map(premium -> premium * way.applyAsDouble(premium))
                                .dot(offer.baselineKw().get(carrier)))
                        .sum(money -> 0.1 * money * offer.slots().hours()));
    }

    @ParameterizedTest
    @CsvSource({"estate, lab-4, One tenant of eight |", "park, la-1, The only aggregator |"})
    void shadingAnswersAndBendingTheBaselineGainWhatTheManualSays(String name, String id, String row)
            throws IOException {
        var trial = new Trial(scratch, name);
        Case input = (name.equals("park")
                        ? trial.edit(
                                "site.yaml",
                                site -> site.replace(
                                        "objective: profit", "objective: welfare\nbilling: {scheme: two_part}"))
                        : trial)
                .read();
        List<Offer> honest = awardedIfShading(input, id, 1);
        double fair = percentGained(input, honest);

        double shaded = DoubleStream.of(0.5, 2, 4)
                .map(factor -> percentGained(input, awardedIfShading(input, id, factor)))
                .max()
                .orElseThrow();

        Page.of("docs/two-part.md")
                .states(
                        row,
                        fair,
                        shaded - fair,
                        Math.abs(percentByBending(input, honest, premium -> 1)),
                        percentByBending(input, honest, Math::signum));
    }
}
