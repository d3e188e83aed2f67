package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * An offer that is made to learn. Prices for welfare stay near the reference, so a programme whose dead zone is guessed too
 * high would never be tried. A probe prices as if each programme that has never responded began just past what it has refused.
 */
final class Probe {
    /** A probe must hope for this part of a programme's largest response, in some slot. */
    private static final double WORTH_A_ROUND = 0.05;

    private final Site site;
    private final Forecast forecast;

    /** Of the programmes that have never responded, by aggregator. */
    private final Map<Aggregator, Belief> hopes = new LinkedHashMap<>();

    private final Map<String, Belief> hopeful;

    Probe(Site site, Forecast forecast, Map<String, Belief> beliefs, Map<String, List<Answer>> answers) {
        this.site = site;
        this.forecast = forecast;
        this.hopeful = new HashMap<>(beliefs);
        for (Aggregator aggregator : site.aggregators()) {
            List<Answer> own = answers.getOrDefault(aggregator.id(), List.of());
            Belief belief = requireNonNull(beliefs.get(aggregator.id()));
            List<Programme> untried = belief.thresholds().keySet().stream()
                    .filter(programme -> !own.isEmpty()
                            && own.stream()
                                    .allMatch(answer ->
                                            answer.kw(programme).map(Math::abs).max() == 0))
                    .toList();
            if (!untried.isEmpty()) {
                var hope = new Belief(
                        Programme.map(untried, programme -> lowered(belief.of(programme), refused(programme, own))));
                hopes.put(aggregator, hope);
                hopeful.put(
                        aggregator.id(),
                        new Belief(Programme.map(
                                belief.thresholds().keySet(),
                                programme -> (untried.contains(programme) ? hope : belief).of(programme))));
            }
        }
    }

    /** The probe's prices, or none if it has nothing to hope for. */
    Optional<Quote> quote(Function<Map<String, Belief>, Optional<Quote>> pricing) {
        return hopes.isEmpty() ? Optional.empty() : pricing.apply(hopeful).filter(this::isWorthARound);
    }

    private boolean isWorthARound(Quote quote) {
        return hopes.entrySet().stream().anyMatch(hope -> {
            Offer offer = Offer.of(site, forecast, hope.getKey(), 0, quote.tariff());
            return hope.getValue().predict(offer, Stimuli.GAIN, 0).kw().entrySet().stream()
                    .anyMatch(kw -> kw.getValue().map(Math::abs).max()
                            > WORTH_A_ROUND * offer.capKw(kw.getKey()).max());
        });
    }

    /** The largest stimulus of these offers. */
    private static double refused(Programme programme, List<Answer> answers) {
        return answers.stream()
                .map(answer -> answer.offer().gain(programme))
                .mapToDouble(gain -> switch (programme.kind()) {
                    case SHIFT -> (gain.max() - gain.min()) / 2;
                    case SUBSTITUTE -> gain.map(Math::abs).max();
                    case CURTAIL -> Math.max(0, gain.max());
                })
                .max()
                .orElseThrow();
    }

    private static Thresholds lowered(Thresholds believed, double deadZone) {
        Series lower = believed.deadZone().map(value -> Math.min(value, deadZone));
        return new Thresholds(lower, lower.plus(believed.saturation().minus(believed.deadZone())), null);
    }
}
