package io.deadband.study.scenario;

import io.deadband.clearing.Settlement;
import io.deadband.revision.Method;
import io.deadband.study.trial.Deal;
import io.deadband.study.trial.Negotiated;

/**
 * A day cleared for the least cost, before and after the redispatch of section 4.3.
 *
 * @param plan the plant dispatched for the load that the operator expected
 */
public record Replanned(Negotiated day, Settlement plan) {

    static Replanned of(Negotiated day) {
        return new Replanned(day, day.expected().settle());
    }

    public int numberBefore() {
        return day.method() == Method.FIXED ? 4 : 6;
    }

    Scenario before() {
        return Scenario.of(
                numberBefore(),
                Scenario.Search.of(day),
                day.confirmed(),
                day.expected().loadKw(),
                plan);
    }

    Scenario after() {
        Deal confirmed = day.confirmed();
        return Scenario.of(
                numberBefore() + 1,
                Scenario.Search.of(day),
                confirmed,
                confirmed.loadKw(),
                day.cleared().settlement());
    }
}
