package io.deadband.study.trial;

import io.deadband.clearing.Settlement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.plant.Dispatcher;
import io.deadband.plant.Shortfall;
import io.deadband.response.Answer;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.util.List;
import java.util.Optional;

/** A tariff with each aggregator's response to it, confirmed or only expected. */
public record Deal(Subject subject, Tariff tariff, List<Answer> answers) {

    public ByCarrier<Series> loadKw() {
        return Loads.after(subject.site(), subject.forecast(), responses());
    }

    /** The plant dispatched for this load, or none if it cannot serve it. */
    public Optional<Settlement> trySettle() {
        return Settlement.of(subject.site(), subject.forecast(), tariff, responses());
    }

    public Settlement settle() {
        return trySettle()
                .orElseThrow(() -> new UnservedException(
                        shortfall().map(Shortfall::describe).orElse("the plant cannot run at any load")));
    }

    public Optional<Shortfall> shortfall() {
        return Dispatcher.shortfall(subject.site(), subject.forecast(), loadKw());
    }

    /** Eq. 35 over the day, in money. */
    public double discomfort() {
        return answers.stream()
                .mapToDouble(
                        answer -> subject.customersOf(answer.offer()).discomfort(answer.offer(), answer.response()))
                .sum();
    }

    /** Eq. 36: the aggregators' bills, less their incentives, plus their discomfort. */
    public double aggregatorCost() {
        return discomfort() + answers.stream().mapToDouble(this::bill).sum();
    }

    private double bill(Answer answer) {
        Offer offer = answer.offer();
        Response response = answer.response();
        return subject.site()
                        .bill(
                                tariff,
                                offer.slots(),
                                offer.baselineKw(),
                                response.applyTo(offer.baselineKw(), offer.substitution()))
                - response.incentives(tariff, offer.slots());
    }

    private List<Response> responses() {
        return answers.stream().map(Answer::response).toList();
    }
}
