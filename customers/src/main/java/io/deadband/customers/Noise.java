package io.deadband.customers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.Offer;
import java.util.Random;
import java.util.UUID;

/**
 * Gaussian noise that multiplies an answer. It depends only on the seed, aggregator, day and round, so a repeated offer
 * gets the same answer in any process.
 *
 * @param percent the standard deviation
 */
public record Noise(double percent, long seed) {
    public static final Noise NONE = new Noise(0, 0);

    /** A disturbed response that is still valid: within its caps, of the same sign, and with shifts that balance. */
    Series disturb(Series kw, Programme programme, Offer offer) {
        if (percent == 0) {
            return kw;
        }
        Random random = random(offer.aggregator() + "/" + offer.slots().date() + "/" + offer.round() + "/" + programme);
        Series capKw = offer.capKw(programme);
        Series noisy = Series.tabulate(kw.size(), slot -> {
            double factor = factor(random);
            return Math.copySign(Math.min(capKw.get(slot), Math.abs(kw.get(slot)) * factor), kw.get(slot));
        });
        Restrictions restrictions = offer.restrictions(programme);
        return restrictions.limited(
                programme.kind() == Programme.Kind.SHIFT ? balanced(noisy, restrictions.efficiency()) : noisy,
                offer.slots().hours());
    }

    /** A meter's readings of a load. */
    Series read(Series kw, Carrier carrier, Offer offer) {
        Random random = random(offer.aggregator() + "/" + offer.slots().date() + "/" + carrier);
        return kw.map(value -> value * factor(random));
    }

    private double factor(Random random) {
        return Math.max(0, 1 + percent / 100 * random.nextGaussian());
    }

    /** {@link Random} is the one generator whose numbers are specified; the hash keeps near seeds apart. */
    private Random random(String what) {
        String key = seed + "/" + what;
        return new Random(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).getLeastSignificantBits());
    }

    /** Shrinks the larger direction to match the smaller, which cannot breach a cap. */
    private static Series balanced(Series kw, double efficiency) {
        double out = kw.map(value -> Math.max(0, value)).sum();
        double in = efficiency * kw.map(value -> Math.max(0, -value)).sum();
        double moved = Math.min(out, in);
        return kw.map(value -> moved == 0 ? 0 : value * (moved / (value > 0 ? out : in)));
    }
}
