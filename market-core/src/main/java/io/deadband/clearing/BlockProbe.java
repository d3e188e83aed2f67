package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Programme;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Fit;
import io.deadband.response.KnownBlock;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * An offer that closes in on the price of blocks. It prices as if each began halfway between what it has refused and what it
 * has gone for. One that has gone every time for a week is tried at what it last refused, in case its price has fallen.
 */
final class BlockProbe {

    private final Site site;
    private final Forecast forecast;
    private final Map<String, Belief> beliefs;
    private final Map<String, Belief> hopeful;

    BlockProbe(Site site, Forecast forecast, Map<String, Belief> beliefs, Map<String, List<Answer>> answers) {
        this.site = site;
        this.forecast = forecast;
        this.beliefs = beliefs;
        this.hopeful = new HashMap<>(beliefs);
        hopeful.replaceAll((id, belief) -> new Belief(Programme.map(
                belief.thresholds().keySet(),
                programme -> hoped(programme, belief.of(programme), answers.getOrDefault(id, List.of())))));
    }

    /** The probe's prices, or none if they would try no block below what it has gone for. */
    Optional<Quote> quote(Function<Map<String, Belief>, Optional<Quote>> pricing) {
        return hopeful.equals(beliefs)
                ? Optional.empty()
                : pricing.apply(hopeful).filter(this::triesABlock);
    }

    private boolean triesABlock(Quote quote) {
        return site.aggregators().stream().anyMatch(aggregator -> {
            Offer offer = Offer.of(site, forecast, aggregator, 0, quote.tariff());
            Function<Map<String, Belief>, Response> expected =
                    by -> requireNonNull(by.get(aggregator.id())).predict(offer, Stimuli.GAIN, 0);
            return !expected.apply(hopeful).equals(expected.apply(beliefs));
        });
    }

    private Thresholds hoped(Programme programme, Thresholds believed, List<Answer> answers) {
        return believed.blocks().isEmpty()
                ? believed
                : believed.with(new Fit(
                        true,
                        false,
                        believed.blocks().stream()
                                .map(block -> hoped(programme, block, answers))
                                .toList()));
    }

    private KnownBlock hoped(Programme programme, KnownBlock block, List<Answer> answers) {
        List<Answer> lately = Probe.lately(answers, forecast.day());
        boolean alwaysWent = lately.size() < answers.size()
                && lately.stream().map(Answer::offer).allMatch(offer -> block.goesFor(offer, programme));
        return block.hasOpenPrice() || alwaysWent ? block.supposedAt(block.staysUpTo()) : block;
    }
}
