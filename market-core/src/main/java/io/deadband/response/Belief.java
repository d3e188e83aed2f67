package io.deadband.response;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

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
            if (!of(programme).blocks().isEmpty()) {
                return going(programme, offer)
                        .map(block -> block.kw(offer.capKw(programme), offer.slots()))
                        .reduce(Series.zeros(offer.slots().count()), Series::plus);
            }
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
                            Series kw = response.kw(programme, offer.slots());
                            return Math.min(
                                    of(programme).blocks().isEmpty()
                                            ? ofCurves(programme, offer, kw)
                                            : ofBlocks(programme, offer, kw),
                                    Math.max(0, offer.gain(programme).dot(kw)));
                        })
                        .sum();
    }

    private double ofCurves(Programme programme, Offer offer, Series kw) {
        List<Curve> curves = of(programme).curves(offer.capKw(programme));
        return Series.tabulate(kw.size(), slot -> curves.get(slot).discomfort(kw.get(slot)))
                .sum();
    }

    /** Each block is taken to cost the least that it has gone for. */
    private double ofBlocks(Programme programme, Offer offer, Series kw) {
        ToDoubleFunction<KnownBlock> size =
                block -> block.kw(offer.capKw(programme), offer.slots()).sum();
        double all = going(programme, offer).mapToDouble(size).sum();
        double money = going(programme, offer)
                .mapToDouble(block -> block.takenAt() * size.applyAsDouble(block))
                .sum();
        return all > 0 ? kw.sum() * money / all : Double.POSITIVE_INFINITY;
    }

    private Stream<KnownBlock> going(Programme programme, Offer offer) {
        return of(programme).blocks().stream().filter(block -> block.goesFor(offer, programme));
    }

    /** The programmes in which no curve fits the answers. */
    public List<Programme> unfitted() {
        return thresholds.keySet().stream()
                .filter(programme -> of(programme).isUnfitted())
                .toList();
    }
}
