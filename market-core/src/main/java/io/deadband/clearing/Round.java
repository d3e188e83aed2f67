package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.ResponseRules;
import java.util.List;
import java.util.Set;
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

    private static final double NOTHING_KW = ResponseRules.ROUNDING_KW;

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

    /**
     * By how much the prediction missed the responses, as a part of their size. Unlike MAPE it does not shrink where few
     * respond. It is 100 if a response was expected and none came.
     */
    public double responseErrorPercent() {
        double missedKw = 0;
        double movedKw = 0;
        for (Position position : positions) {
            Offer offer = position.offer();
            for (Programme programme :
                    offer.passive() ? Set.<Programme>of() : offer.maxRates().keySet()) {
                Series kw = position.response().kw(programme, offer.slots());
                missedKw += position.expected()
                        .kw(programme, offer.slots())
                        .minus(kw)
                        .map(Math::abs)
                        .sum();
                movedKw += kw.map(Math::abs).sum();
            }
        }
        return movedKw > NOTHING_KW ? 100 * missedKw / movedKw : missedKw > NOTHING_KW ? 100 : 0;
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
