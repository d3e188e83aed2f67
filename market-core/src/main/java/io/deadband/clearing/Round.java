package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Loads;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offer, its responses and the revision that followed.
 *
 * @param positions in the site's order
 * @param settlement null if the plant cannot serve the confirmed load
 */
public record Round(
        int number,
        Quote quote,
        List<Position> positions,
        ByCarrier<Series> expectedLoadKw,
        ByCarrier<Series> confirmedLoadKw,
        @Nullable Settlement settlement) {

    /** Null if the plant cannot serve the confirmed load. */
    public @Nullable Totals totals() {
        return settlement == null ? null : settlement.totals();
    }

    /** See {@link Settlement#laterCost()}. Zero if the plant cannot serve the confirmed load. */
    public double laterCost() {
        return settlement == null ? 0 : settlement.laterCost();
    }

    public double mapePercent() {
        return Loads.mapePercent(expectedLoadKw, confirmedLoadKw);
    }

    /** Every aggregator's offer and what binds it, which for a silent one is its baseline. */
    public List<Answer> commitments() {
        return positions.stream()
                .map(position -> new Answer(position.offer(), position.response()))
                .toList();
    }

    /** The answers that were given. Silence teaches nothing. */
    public List<Answer> answers() {
        return positions.stream()
                .filter(Position::answered)
                .map(position -> new Answer(position.offer(), position.response()))
                .toList();
    }
}
