package io.deadband.study.trial;

import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.deadband.response.Answer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import java.util.List;
import java.util.function.Function;

/** A day that a method has cleared. */
public record Negotiated(Subject subject, Method method, Outcome.Cleared cleared, double seconds) {

    /** The settled round as the aggregators confirmed it. */
    public Deal confirmed() {
        return deal(Position::response);
    }

    /** The settled round as the operator expected it, before any answer. */
    public Deal expected() {
        return deal(Position::expected);
    }

    public int interactions() {
        return cleared.rounds().size();
    }

    public List<Double> mapePercentByRound() {
        return cleared.rounds().stream().map(Round::mapePercent).toList();
    }

    public double profit() {
        return cleared.settlement().totals().profit();
    }

    private Deal deal(Function<Position, Response> response) {
        return new Deal(
                subject,
                cleared.round().quote().tariff(),
                cleared.round().positions().stream()
                        .map(position -> new Answer(position.offer(), response.apply(position)))
                        .toList());
    }
}
