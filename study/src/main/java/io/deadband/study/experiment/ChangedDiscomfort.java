package io.deadband.study.experiment;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Memory;
import io.deadband.clearing.WarmStart;
import io.deadband.clearing.WarmStartBuilder;
import io.deadband.customers.CustomerGroup;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedAggregatorBuilder;
import io.deadband.market.Programme;
import io.deadband.revision.Method;
import io.deadband.site.Negotiation;
import io.deadband.site.NegotiationBuilder;
import io.deadband.site.Site;
import io.deadband.study.scenario.Scenario;
import io.deadband.study.scenario.Scenarios;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import io.deadband.study.trial.Subject;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * Figure 10: the customers' discomfort changes at random after scenario 6, and a method starts from the thresholds that
 * it had learnt.
 *
 * @param variationPercent the most by which an {@code a} or a {@code b} moves
 */
public record ChangedDiscomfort(int variationPercent, Method method, List<Double> mapePercentByRound) {
    private static final List<Integer> VARIATIONS_PERCENT = List.of(10, 20, 30, 40, 50);
    private static final int MAX_ROUNDS = 4;
    private static final long SEED = 1;

    public static List<Lab.Trial<ChangedDiscomfort>> plan(Lab lab, Scenarios scenarios) {
        return Scenario.REVISING.stream()
                .flatMap(method -> VARIATIONS_PERCENT.stream()
                        .map(percent -> lab.plan(
                                "discomfort varied by " + percent + "%, " + method,
                                () -> run(scenarios.forCost(method).require().day(), percent))))
                .toList();
    }

    private static ChangedDiscomfort run(Negotiated learnt, int percent) {
        var memory = new Memory();
        memory.remember(learnt.cleared());
        // Only the thresholds carry over: the answers are of this very day, and would pass for the new customers'.
        var start = WarmStartBuilder.builder(WarmStart.COLD)
                .beliefs(memory.warmStart().beliefs())
                .basis(memory.warmStart().basis())
                .build();
        Subject subject = learnt.subject();
        Negotiation usual = subject.site().negotiation();
        Site site = subject.site()
                .withNegotiation(NegotiationBuilder.builder(usual)
                        .maxRounds(Math.min(MAX_ROUNDS, usual.maxRounds()))
                        .build());
        Negotiated day = new Subject(site, subject.forecast(), varied(subject.customers(), percent))
                .clear(learnt.method(), start);
        return new ChangedDiscomfort(percent, learnt.method(), day.mapePercentByRound());
    }

    /** Each group's {@code a} and {@code b} of each programme moves by a draw of its own, the same at every variation. */
    static Map<String, SimulatedAggregator> varied(Map<String, SimulatedAggregator> customers, int percent) {
        var random = new Random(SEED);
        DoubleSupplier factor = () -> 1 + percent / 100.0 * (2 * random.nextDouble() - 1);
        Map<String, SimulatedAggregator> varied = new TreeMap<>(customers);
        varied.replaceAll((id, aggregator) -> SimulatedAggregatorBuilder.builder(aggregator)
                .customers(aggregator.customers().stream()
                        .map(group -> varied(group, factor))
                        .toList())
                .build());
        return varied;
    }

    private static CustomerGroup varied(CustomerGroup group, DoubleSupplier factor) {
        return new CustomerGroup(
                group.share(),
                Programme.map(
                        group.discomfort().keySet(),
                        programme -> requireNonNull(group.discomfort().get(programme))
                                .scaled(factor.getAsDouble(), factor.getAsDouble())));
    }
}
