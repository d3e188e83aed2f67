package io.deadband.response;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.util.List;
import java.util.Map;

/** What the operator believes of one aggregator: thresholds for each programme that it offers. */
public record Belief(@JsonValue Map<Programme, Thresholds> thresholds) {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Belief {
        thresholds = Programme.ordered(thresholds);
    }

    public Thresholds of(Programme programme) {
        return requireNonNull(thresholds.get(programme), programme::toString);
    }

    /** The response that these thresholds predict. */
    public Response predict(Offer offer, Stimuli stimuli, double historicalPrice) {
        return new Response(Programme.map(thresholds.keySet(), programme -> {
            List<Curve> curves = of(programme).curves(offer.capKw(programme));
            Series stimulus = stimuli.of(programme, offer, historicalPrice);
            return stimuli == Stimuli.GAIN
                    ? Curve.respondToGain(
                            programme,
                            curves,
                            stimulus,
                            offer.restrictions(programme),
                            offer.slots().hours())
                    : offer.restrictions(programme)
                            .limited(
                                    Curve.respond(programme, curves, stimulus),
                                    offer.slots().hours());
        }));
    }

    /** What these thresholds imply that a response costs the customers. Nobody responds at a loss, so it is no more than they gain. */
    public double discomfort(Offer offer, Response response) {
        return offer.slots().hours()
                * thresholds.keySet().stream()
                        .mapToDouble(programme -> {
                            List<Curve> curves = of(programme).curves(offer.capKw(programme));
                            Series kw = response.kw(programme, offer.slots());
                            return Math.min(
                                    Series.tabulate(
                                                    kw.size(),
                                                    slot -> curves.get(slot).discomfort(kw.get(slot)))
                                            .sum(),
                                    Math.max(0, offer.gain(programme).dot(kw)));
                        })
                        .sum();
    }

    /** The programmes in which no curve fits the answers. */
    public List<Programme> unfitted() {
        return thresholds.keySet().stream()
                .filter(programme -> of(programme).isUnfitted())
                .toList();
    }
}
