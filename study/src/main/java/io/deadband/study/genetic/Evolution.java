package io.deadband.study.genetic;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.study.trial.Subject;
import io.deadband.study.trial.UnservedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An adaptive genetic algorithm over tariffs. It has no model of the customers: to learn a tariff's profit it must put
 * it to them, and dispatch the plant for their answer. Individuals fitter than the mean are crossed and mutated less,
 * the more so as the population converges.
 */
public final class Evolution {
    private static final long SEED = 1;
    private static final int POPULATION = 30;
    private static final int ELITE = 2;
    private static final int TOURNAMENT = 3;
    private static final int MAX_GENERATIONS = 60;

    /** It stops once this many generations together gain less than {@link #STALLED} of the profit. */
    private static final int PATIENCE = 10;

    private static final double STALLED = 1e-4;

    private static final Rate CROSSOVER = new Rate(0.9, 0.6);
    private static final Rate MUTATION = new Rate(0.04, 0.015);

    /** The standard deviation of a mutation, as a part of a gene's range. */
    private static final double MUTATION_SIZE = 0.1;

    /** How far beyond either parent a child's gene may lie, as a part of their distance. */
    private static final double BLEND = 0.4;

    /** The best tariff, and how many were put to the aggregators to find it. */
    public record Result(Tariff tariff, int interactions, int generations) {}

    /** A probability that falls from {@code usual}, at the mean profit and below, to {@code least} at the best. */
    record Rate(double usual, double least) {
        double at(double profit, DoubleSummaryStatistics profits) {
            double lead = profits.getMax() - profits.getAverage();
            return lead > 0 && profit > profits.getAverage()
                    ? usual - (usual - least) * (profit - profits.getAverage()) / lead
                    : usual;
        }
    }

    private static final class Individual {
        final double[] genes;

        /** Minus infinity if the plant cannot serve the answer. */
        final double profit;

        Individual(double[] genes, double profit) {
            this.genes = genes;
            this.profit = profit;
        }
    }

    private final Subject subject;
    private final Genome genome;
    private final Random random = new Random(SEED);
    private int interactions;

    private Evolution(Subject subject) {
        this.subject = subject;
        this.genome = new Genome(subject.site(), subject.forecast());
    }

    public static Result run(Subject subject) {
        return run(subject, MAX_GENERATIONS);
    }

    static Result run(Subject subject, int maxGenerations) {
        return new Evolution(subject).evolve(maxGenerations);
    }

    private Result evolve(int maxGenerations) {
        List<Individual> population = ranked(IntStream.range(0, POPULATION).mapToObj(this::founder));
        List<Double> best = new ArrayList<>(List.of(population.get(0).profit));
        while (best.size() < maxGenerations && !hasStalled(best)) {
            population = nextGeneration(population);
            best.add(population.get(0).profit);
        }
        if (Double.isInfinite(population.get(0).profit)) {
            throw new UnservedException("none of " + interactions + " tariffs led to a load that the plant can serve");
        }
        return new Result(genome.tariff(population.get(0).genes), interactions, best.size());
    }

    private static boolean hasStalled(List<Double> best) {
        double now = best.get(best.size() - 1);
        return best.size() > PATIENCE && now - best.get(best.size() - 1 - PATIENCE) < STALLED * Math.abs(now);
    }

    /** What an operator would try first: flat prices, and prices that follow the loads or the grid's price. */
    private Individual founder(int number) {
        Forecast forecast = subject.forecast();
        ByCarrier<Series> shapes = number % 2 == 0 ? forecast.loadKw() : ByCarrier.of(carrier -> forecast.gridPrice());
        double[] genes = genome.following(shapes, 2.0 * number / POPULATION);
        if (number >= POPULATION / 3) {
            mutate(genes, 0.3);
        }
        return tried(genes);
    }

    private List<Individual> nextGeneration(List<Individual> ranked) {
        DoubleSummaryStatistics profits = ranked.stream()
                .mapToDouble(individual -> individual.profit)
                .filter(Double::isFinite)
                .summaryStatistics();
        Stream<Individual> children = IntStream.range(ELITE, POPULATION).mapToObj(i -> {
            Individual one = select(ranked);
            Individual other = select(ranked);
            double[] genes = one.genes.clone();
            if (random.nextDouble() < CROSSOVER.at(Math.max(one.profit, other.profit), profits)) {
                blend(genes, other.genes);
            }
            mutate(genes, MUTATION.at(one.profit, profits));
            return Arrays.equals(genes, one.genes) ? one : tried(genes);
        });
        return ranked(Stream.concat(ranked.stream().limit(ELITE), children));
    }

    private Individual select(List<Individual> ranked) {
        return ranked.get(random.ints(TOURNAMENT, 0, ranked.size()).min().orElseThrow());
    }

    /** An hour's genes move together, since the response depends on their differences. */
    private void blend(double[] genes, double[] others) {
        for (int hour = 0; hour < Hourly.HOURS; hour++) {
            double part = -BLEND + (1 + 2 * BLEND) * random.nextDouble();
            for (int row = 0; row < Genome.ROWS; row++) {
                int gene = Genome.index(row, hour);
                genes[gene] += part * (others[gene] - genes[gene]);
            }
        }
    }

    private void mutate(double[] genes, double probability) {
        for (int gene = 0; gene < genes.length; gene++) {
            if (random.nextDouble() < probability) {
                genes[gene] += MUTATION_SIZE * random.nextGaussian();
            }
        }
    }

    private Individual tried(double[] wild) {
        double[] genes = genome.repaired(wild);
        interactions++;
        return new Individual(
                genes,
                subject.offer(genome.tariff(genes))
                        .trySettle()
                        .filter(settlement -> genome.meetsBillCap(genes))
                        .map(settlement -> settlement.totals().profit())
                        .orElse(Double.NEGATIVE_INFINITY));
    }

    private static List<Individual> ranked(Stream<Individual> individuals) {
        return individuals
                .sorted(Comparator.comparingDouble(individual -> -individual.profit))
                .toList();
    }
}
