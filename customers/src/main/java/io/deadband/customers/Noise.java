package io.deadband.customers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.market.Programme;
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

    /** A disturbed response that is still valid: within its caps, of the same sign, and with shifts that sum to zero. */
    Series disturb(Series kw, Programme programme, Offer offer) {
        if (percent == 0) {
            return kw;
        }
        Random random = random(programme, offer);
        Series capKw = offer.capKw(programme);
        Series noisy = Series.tabulate(kw.size(), slot -> {
            double factor = Math.max(0, 1 + percent / 100 * random.nextGaussian());
            return Math.copySign(Math.min(capKw.get(slot), Math.abs(kw.get(slot)) * factor), kw.get(slot));
        });
        return programme.kind() == Programme.Kind.SHIFT ? balanced(noisy) : noisy;
    }

    /** {@link Random} is the one generator whose numbers are specified; the hash keeps near seeds apart. */
    private Random random(Programme programme, Offer offer) {
        String key =
                seed + "/" + offer.aggregator() + "/" + offer.slots().date() + "/" + offer.round() + "/" + programme;
        return new Random(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).getLeastSignificantBits());
    }

    /** Shrinks the larger direction to match the smaller, which cannot breach a cap. */
    private static Series balanced(Series kw) {
        double out = kw.map(value -> Math.max(0, value)).sum();
        double in = kw.map(value -> Math.max(0, -value)).sum();
        double moved = Math.min(out, in);
        return kw.map(value -> moved == 0 ? 0 : value * (moved / (value > 0 ? out : in)));
    }
}
