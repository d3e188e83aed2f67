package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.solver.SolverException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The day as it would be with no market: the reference tariff, and the response that this is believed to draw. */
final class NoMarket {

    /**
     * What that comes to.
     *
     * @param plantCost with its look-ahead
     */
    record Day(double sales, double plantCost, double discomfort) {
        double profit() {
            return sales - plantCost;
        }
    }

    private final Site site;
    private final Forecast forecast;
    private final Stimuli stimuli;
    private final DeliveryRecords records;
    private final Map<ByCarrier<Series>, CompletableFuture<Optional<Settlement>>> dispatched = new HashMap<>();

    NoMarket(Site site, Forecast forecast, Stimuli stimuli, DeliveryRecords records) {
        this.site = site;
        this.forecast = forecast;
        this.stimuli = stimuli;
        this.records = records;
    }

    /** Dispatches it while the rounds are negotiated. On most days they leave its load as it was. */
    void prepare(Map<String, Belief> beliefs) {
        var unused = dispatch(answers(beliefs));
    }

    /** Spares a dispatch if a round has the very same load. */
    void reuse(Round round) {
        dispatched.putIfAbsent(
                round.confirmedLoadKw(), CompletableFuture.completedFuture(Optional.ofNullable(round.settlement())));
    }

    /**
     * None if the plant cannot serve its load.
     *
     * @param beliefs of those who respond at all
     */
    Optional<Day> by(Map<String, Belief> beliefs) {
        List<Answer> answers = answers(beliefs);
        double sales = site.referenceTariff(forecast.slots())
                .bill(Loads.after(site, forecast, delivered(answers)), forecast.slots());
        double discomfort = answers.stream()
                .mapToDouble(answer -> records.of(answer.offer().aggregator())
                        * requireNonNull(beliefs.get(answer.offer().aggregator()))
                                .discomfort(answer.offer(), answer.response()))
                .sum();
        return dispatch(answers).join().map(settled -> new Day(sales, -settled.merit(Objective.WELFARE), discomfort));
    }

    private List<Answer> answers(Map<String, Belief> beliefs) {
        Tariff reference = site.referenceTariff(forecast.slots());
        return site.aggregators().stream()
                .flatMap(aggregator -> Stream.ofNullable(beliefs.get(aggregator.id()))
                        .map(belief -> {
                            Offer offer = Offer.of(site, forecast, aggregator, 0, reference);
                            return new Answer(offer, belief.predict(offer, stimuli, site.historicalPrice()));
                        }))
                .toList();
    }

    private List<Response> delivered(List<Answer> answers) {
        return answers.stream()
                .map(answer -> records.expected(answer.offer().aggregator(), answer.response()))
                .toList();
    }

    private CompletableFuture<Optional<Settlement>> dispatch(List<Answer> answers) {
        List<Response> responses = delivered(answers);
        return dispatched.computeIfAbsent(
                Loads.after(site, forecast, responses),
                loadKw -> CompletableFuture.supplyAsync(() -> {
                    try {
                        return Settlement.of(site, forecast, site.referenceTariff(forecast.slots()), responses);
                    } catch (SolverException e) {
                        // A day is not worth failing for want of something to compare it with.
                        return Optional.empty();
                    }
                }));
    }
}
