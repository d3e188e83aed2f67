package io.deadband.study.experiment;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.SimulatedAggregator;
import io.deadband.market.Series;
import io.deadband.operation.Channel;
import io.deadband.site.Forecast;
import io.deadband.study.backtest.Reality;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Seeded errors that last for hours and go together, as the weather's do. */
final class Errors {
    /** What is left of an error after an hour. */
    private static final double PERSISTENCE = 0.9;

    /** The correlation of each series with a cause that they share, which raises loads and lowers sun, wind and delivery. */
    private static final double SHARED = 0.7;

    private final Random random;
    private final double deviation;
    private final Map<Channel, Double> own = new EnumMap<>(Channel.class);
    private double shared;

    /** @param deviation the standard deviation of every error, as a part of what was expected */
    Errors(long seed, double deviation) {
        // Neighbouring seeds would start alike.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.deviation = deviation;
        this.shared = random.nextGaussian();
        Channel.ALL.forEach(channel -> own.put(channel, random.nextGaussian()));
    }

    /** What comes of the next day's forecast, and of its aggregators' promises. */
    Reality of(Forecast day, Map<String, SimulatedAggregator> customers) {
        double kept = Math.pow(PERSISTENCE, day.slots().hours());
        double[] causes = new double[day.slots().count()];
        Arrays.setAll(causes, slot -> shared = next(shared, kept));
        Map<Channel, Series> factors = new EnumMap<>(Channel.class);
        for (Channel channel : Channel.ALL) {
            int sign = channel == Channel.PV || channel == Channel.WIND ? -1 : 1;
            factors.put(
                    channel,
                    Series.tabulate(
                            causes.length, slot -> factor(sign * causes[slot], own.merge(channel, kept, this::next))));
        }
        double cause = Arrays.stream(causes).sum() / Math.sqrt(varianceOfSum(causes.length, kept));
        Map<String, Double> delivered = new HashMap<>();
        new TreeSet<>(customers.keySet()).forEach(id -> delivered.put(id, factor(-cause, random.nextGaussian())));
        return new Reality(
                scaled(day, factors),
                award -> requireNonNull(customers.get(award.offer().aggregator()))
                        .deliver(award)
                        .times(requireNonNull(delivered.get(award.offer().aggregator()))),
                customers);
    }

    private static Forecast scaled(Forecast day, Map<Channel, Series> factors) {
        BiFunction<Channel, Series, Series> scale = (channel, kw) -> Series.tabulate(
                kw.size(),
                slot -> kw.get(slot) * requireNonNull(factors.get(channel)).get(slot));
        return Channel.put(day, channel -> scale.apply(channel, channel.in(day)))
                .withBaselines((carrier, kw) -> scale.apply(Channel.of(carrier), kw));
    }

    private double next(double error, double kept) {
        return kept * error + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }

    private double factor(double cause, double ownError) {
        return Math.max(0, 1 + deviation * (SHARED * cause + Math.sqrt(1 - SHARED * SHARED) * ownError));
    }

    private static double varianceOfSum(int slots, double kept) {
        return slots
                + 2
                        * IntStream.range(1, slots)
                                .mapToDouble(lag -> (slots - lag) * Math.pow(kept, lag))
                                .sum();
    }
}
