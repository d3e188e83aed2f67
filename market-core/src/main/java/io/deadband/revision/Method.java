package io.deadband.revision;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Aggregator;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A way to predict responses and to learn from them. */
public enum Method {
    /** Thresholds of the customer's gain, fitted to all recent answers. */
    GD_DRPR(Stimuli.GAIN),
    /** Section 3.3 of the paper as printed: its stimuli, a fixed step, and each slot by itself. */
    GD_DRPR_PAPER(Stimuli.PAPER),
    /** The paper's stimuli and the first guesses, never revised. */
    FIXED(Stimuli.PAPER);

    private final Stimuli stimuli;

    Method(Stimuli stimuli) {
        this.stimuli = stimuli;
    }

    public static Optional<Method> named(String name) {
        return Arrays.stream(values())
                .filter(method -> method.toString().equals(name))
                .findFirst();
    }

    public Stimuli stimuli() {
        return stimuli;
    }

    /** How the method learns, or none if it does not. */
    public Optional<Revision> revision() {
        return switch (this) {
            case GD_DRPR -> Optional.of(new PooledDescent());
            case GD_DRPR_PAPER -> Optional.of(new PaperDescent());
            case FIXED -> Optional.empty();
        };
    }

    /** The site's first guess in terms of this method's stimulus: a gain from curtailing includes the price saved. */
    public Thresholds firstGuess(Site site, Slots slots, Programme programme, Aggregator.Terms terms) {
        double price = stimuli == Stimuli.GAIN && programme.kind() == Programme.Kind.CURTAIL
                ? usualPrice(site, programme.carrier())
                : 0;
        return Thresholds.constant(
                slots, terms.deadZone() + Math.max(0, price), terms.saturation() + Math.max(0, price));
    }

    private static double usualPrice(Site site, Carrier carrier) {
        PriceLimits limits = site.prices().get(carrier);
        return site.billsInTwoParts() ? limits.reference().values().mean() : limits.meanMax();
    }

    /** The same for all of an aggregator's programmes. */
    public Belief firstGuesses(Site site, Slots slots, Aggregator aggregator) {
        return new Belief(Programme.map(
                aggregator.programmes().keySet(),
                programme -> firstGuess(
                        site,
                        slots,
                        programme,
                        requireNonNull(aggregator.programmes().get(programme)))));
    }

    /** The name on the command line, in events and in SQL. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
