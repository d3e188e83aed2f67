package io.deadband.pricing;

import io.deadband.site.Negotiation;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.Search;
import java.time.Duration;
import java.util.Optional;

/** Finds the best tariff for what the operator believes. */
public final class Pricer {
    /** Branches buy little, so their number is bounded too: by this over the gap asked for, in percent. */
    private static final double BRANCHES_AT_ONE_PERCENT = 12;

    private Pricer() {}

    /** The best tariff within the site's own limits on the search, or none if the plant can serve no tariff's load. */
    public static Optional<Quote> price(PricingTask task, Basis start) {
        return price(task, start, effort(task.site()));
    }

    /** The site's own limits on the search. */
    public static Effort effort(Site site) {
        Negotiation limits = site.negotiation();
        return new Effort(
                limits.pricingGapPercent() / 100,
                (int) (BRANCHES_AT_ONE_PERCENT / limits.pricingGapPercent()),
                Duration.ofMillis((long) (1000 * limits.pricingTimeLimitSeconds())));
    }

    public static Optional<Quote> price(PricingTask task, Basis start, Effort effort) {
        long started = System.nanoTime();
        // Where no permitted prices keep substitution within its share, the market still has to open.
        for (boolean limitSubstitution : new boolean[] {true, false}) {
            var model = new PricingModel(task, limitSubstitution);
            Optional<Quote> quote = Search.maximise(model.program(), start, effort)
                    .map(optimum -> new Quote(
                            model.tariff(optimum.solution()),
                            100 * optimum.gap(),
                            (System.nanoTime() - started) / 1e9,
                            optimum.basis()));
            if (quote.isPresent()) {
                return quote;
            }
        }
        return Optional.empty();
    }
}
