package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Carrier;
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
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An offer that is made to learn. Prices near the reference would never try a programme whose dead zone is guessed too high, or
 * has fallen since. A probe prices as if each programme that has lately given nothing began just past what it has refused. So it
 * offers about what the response is worth to the plant, and one that refuses that is not worth having today.
 */
final class Probe {

    /** How long an answer stands for. */
    static final int DAYS = 7;

    /** The linear zone that is hoped for is as wide as what has been refused, or else this part of the range of prices. */
    private static final double LEAST_WIDTH = 0.1;

    /** A probe must reach this far into that zone, in some slot. */
    private static final double WORTH_A_ROUND = 0.1;

    private final Site site;
    private final Forecast forecast;
    private final double worthARound;

    /** Of the programmes that have lately given nothing, by aggregator. */
    private final Map<Aggregator, Belief> hopes = new LinkedHashMap<>();

    private final Map<String, Belief> hopeful;

    /** @param inNeed whether the plant has served no round's load, so that all curtailment is asked for more, and any rise is worth a round */
    Probe(
            Site site,
            Forecast forecast,
            Map<String, Belief> beliefs,
            Map<String, List<Answer>> answers,
            boolean inNeed) {
        this.worthARound = inNeed ? 1e-3 : WORTH_A_ROUND;
        this.site = site;
        this.forecast = forecast;
        this.hopeful = new HashMap<>(beliefs);
        for (Aggregator aggregator : site.aggregators()) {
            List<Answer> own = lately(answers.getOrDefault(aggregator.id(), List.of()), forecast.day()).stream()
                    .filter(answer -> !inNeed || answer.day().equals(forecast.day()))
                    .toList();
            Belief belief = requireNonNull(beliefs.get(aggregator.id()));
            List<Programme> untried = belief.thresholds().keySet().stream()
                    .filter(programme -> !own.isEmpty()
                            && ((inNeed && programme.kind() == Programme.Kind.CURTAIL)
                                    || own.stream()
                                            .allMatch(answer -> answer.kw(programme)
                                                            .map(Math::abs)
                                                            .max()
                                                    == 0)))
                    .toList();
            if (!untried.isEmpty()) {
                var hope =
                        new Belief(Programme.map(untried, programme -> justPast(programme, refused(programme, own))));
                hopes.put(aggregator, hope);
                hopeful.put(
                        aggregator.id(),
                        new Belief(Programme.map(
                                belief.thresholds().keySet(),
                                programme -> (untried.contains(programme) ? hope : belief).of(programme))));
            }
        }
    }

    /** The site as if load could go unserved, at a cost that any permitted price is worth paying to avoid. */
    static Site willingToFallShort(Site site) {
        double dear = 10 * site.prices().sum(limits -> Math.abs(limits.max()) + limits.incentiveMax());
        Map<Carrier, Double> unserved =
                Carrier.ALL.stream().collect(Collectors.toMap(carrier -> carrier, carrier -> dear));
        return site.withObjective(Objective.WELFARE).withTerms(site.terms().withUnservedPrice(unserved));
    }

    static List<Answer> lately(List<Answer> answers, LocalDate day) {
        return answers.stream()
                .filter(answer -> answer.day().isAfter(day.minusDays(DAYS)))
                .toList();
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
                            > worthARound * offer.capKw(kw.getKey()).max());
        });
    }

    /** The largest stimulus of these offers. */
    private static double refused(Programme programme, List<Answer> answers) {
        return answers.stream()
                .mapToDouble(answer -> largestStimulus(programme, answer.offer()))
                .max()
                .orElseThrow();
    }

    private static double largestStimulus(Programme programme, Offer offer) {
        Series capKw = offer.capKw(programme);
        DoubleSummaryStatistics gain = IntStream.range(0, capKw.size())
                .filter(slot -> capKw.get(slot) > 0)
                .mapToDouble(offer.gain(programme)::get)
                .summaryStatistics();
        return gain.getCount() == 0
                ? 0
                : switch (programme.kind()) {
                    case SHIFT -> (gain.getMax() - gain.getMin()) / 2;
                    case SUBSTITUTE -> Math.max(gain.getMax(), -gain.getMin());
                    case CURTAIL -> Math.max(0, gain.getMax());
                };
    }

    private Thresholds justPast(Programme programme, double refused) {
        PriceLimits limits = site.prices().get(programme.carrier());
        double width = Math.max(refused, LEAST_WIDTH * (limits.max() - limits.min()));
        return Thresholds.constant(forecast.slots(), refused, refused + (width > 0 ? width : 1));
    }
}
