package io.deadband.delivery.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Statement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Dispatcher;
import io.deadband.plant.Operation;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.OfferBuilder;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.SolverException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works a settled day out again from its meters. The plant is dispatched for what they show, and discomfort comes from the curves
 * that the day ended with.
 *
 * @param forecast with the state that the day opened from
 * @param parts every aggregator's, in the settled round
 */
public record Restatement(Site site, Forecast forecast, Stimuli stimuli, List<Part> parts) {

    /** So many standard deviations hold 95% of a normal error. */
    private static final double MARGIN = 1.96;

    /** The variance of the part that was kept of a response which no meter shows. */
    private static final double UNSEEN = 0.1;

    /**
     * One aggregator's.
     *
     * @param record the part of its award that the plan expected
     */
    public record Part(Answer award, Belief belief, boolean silent, double record) {}

    /** The last plan made during the day, and how many there were. */
    public record Replanned(DayPlan plan, int count) {}

    /** A response's discomfort, as {@code linear * ratio + square * ratio²} for the part of it that is delivered. */
    private record Discomfort(double linear, double square) {
        static Discomfort of(Belief belief, Offer offer, Response response) {
            double whole = belief.discomfort(offer, response);
            double square = 2 * whole - 4 * belief.discomfort(offer, response.times(0.5));
            return new Discomfort(whole - square, square);
        }

        Discomfort minus(Discomfort other) {
            return new Discomfort(linear - other.linear, square - other.square);
        }

        double slope(double ratio) {
            return linear + 2 * square * ratio;
        }
    }

    /** What the meters show of one aggregator, with the market and, in the same measure, without. */
    private record Shown(
            boolean seen, double ratio, double variance, Response awarded, Response atReference, Discomfort added) {

        /** The square of an uncertain ratio is on average too large by its variance. */
        double discomfort() {
            return added.linear * ratio + added.square * (ratio * ratio - (seen ? variance : 0));
        }

        /** @param worth what the plant gains for each unit of money that the whole response is worth to the customer */
        double varianceOfSaving(double worth) {
            return Math.pow(worth * added.slope(1) - added.slope(ratio), 2) * variance
                    + 2 * Math.pow(added.square * variance, 2);
        }
    }

    public Restatement {
        // Sums then come out the same, whatever order the parts were read in.
        parts = parts.stream()
                .sorted(Comparator.comparing(part -> part.award().offer().aggregator()))
                .toList();
    }

    public static Restatement of(Site site, Forecast forecast, Stimuli stimuli, Outcome.Cleared day) {
        List<Position> last = day.rounds().get(day.rounds().size() - 1).positions();
        List<Position> settled = day.round().positions();
        return new Restatement(
                site,
                forecast.withOpening(requireNonNull(day.opening().continuity()).opening()),
                stimuli,
                IntStream.range(0, settled.size())
                        .mapToObj(index -> {
                            Position own = settled.get(index);
                            return new Part(
                                    new Answer(own.offer(), own.response()),
                                    last.get(index).revised(),
                                    own.isSilent(),
                                    day.opening().records().of(own.aggregator()));
                        })
                        .toList());
    }

    /** None while the statement is not whole. */
    public Optional<Outturn> by(Statement statement) {
        return statement.isWhole() ? by(statement.deliveries(), null) : Optional.empty();
    }

    /** None if the solver gives up. A statement is not worth holding back for that. */
    public Optional<Outturn> by(List<Delivery> deliveries, @Nullable Replanned replanned) {
        Map<String, Delivery> metered =
                deliveries.stream().collect(Collectors.toMap(Delivery::aggregator, each -> each));
        try {
            var cost = new Outturn(
                    plantCost(meteredLoadKw(metered), replanned),
                    replanned == null ? 0 : replanned.count(),
                    null,
                    null);
            return Optional.of(stimuli == Stimuli.GAIN ? withSaving(cost, metered) : cost);
        } catch (SolverException e) {
            return Optional.empty();
        }
    }

    /** Load that no aggregator holds is taken as forecast, as its sales are. */
    private ByCarrier<Series> meteredLoadKw(Map<String, Delivery> metered) {
        ByCarrier<Series> loadKw = forecast.loadKw();
        for (Part part : parts) {
            Offer offer = part.award().offer();
            Delivery own = metered.get(offer.aggregator());
            if (own != null) {
                ByCarrier<Series> before = loadKw;
                loadKw = ByCarrier.of(carrier -> before.get(carrier)
                        .plus(own.meteredKw().get(carrier))
                        .minus(offer.baselineKw().get(carrier)));
            }
        }
        return loadKw;
    }

    /** A day that was planned again had other sun, prices or units, so only the load that its last plan missed is added to that plan. */
    private double plantCost(ByCarrier<Series> loadKw, @Nullable Replanned replanned) {
        if (replanned == null) {
            return serve(forecast, loadKw).netCost();
        }
        Forecast served = replanned.plan().asOperated(site).served();
        return replanned.plan().plantCost()
                + serve(served, loadKw).netCost()
                - serve(served, served.loadKw()).netCost();
    }

    /** The load was served, even if the model of the plant says that it cannot be. */
    private Operation serve(Forecast day, ByCarrier<Series> loadKw) {
        return dispatch(day, loadKw)
                .orElseGet(() -> new Replanner().plan(site, day.withLoad(atLeastZero(loadKw)), Reserve.NONE));
    }

    private Optional<Operation> dispatch(Forecast day, ByCarrier<Series> loadKw) {
        return Dispatcher.dispatch(site, day, atLeastZero(loadKw));
    }

    private static ByCarrier<Series> atLeastZero(ByCarrier<Series> kw) {
        return kw.map(own -> own.map(value -> Math.max(0, value)));
    }

    private Outturn withSaving(Outturn outturn, Map<String, Delivery> metered) {
        List<Shown> all = parts.stream()
                .filter(part -> !part.silent())
                .map(part -> shown(part, metered.get(part.award().offer().aggregator())))
                .toList();
        Optional<Double> without = costWithLookAhead(all, Shown::atReference);
        Optional<Double> with = costWithLookAhead(all, Shown::awarded);
        if (without.isEmpty() || with.isEmpty()) {
            return outturn;
        }
        double plantSaving = without.get() - with.get();
        double atStake =
                all.stream().mapToDouble(own -> own.added.slope(1) * own.ratio).sum();
        double worth = atStake > 0 ? Math.max(1, plantSaving / atStake) : 1;
        return new Outturn(
                outturn.plantCost(),
                outturn.replans(),
                plantSaving - all.stream().mapToDouble(Shown::discomfort).sum(),
                MARGIN
                        * Math.sqrt(all.stream()
                                .mapToDouble(own -> own.varianceOfSaving(worth))
                                .sum()));
    }

    private Shown shown(Part part, @Nullable Delivery metered) {
        Offer offer = part.award().offer();
        Offer usual = OfferBuilder.builder(offer)
                .tariff(site.referenceTariff(offer.slots()))
                .build();
        Response atReference = part.belief().predict(usual, stimuli, site.historicalPrice());
        Optional<MeteredResponse> seen = Optional.ofNullable(metered)
                .filter(own -> own.estimatedKwh() == null)
                .flatMap(own -> MeteredResponse.of(offer.baselineKw(), own.awardedKw(), own.meteredKw()));
        return new Shown(
                seen.isPresent(),
                seen.map(MeteredResponse::ratio).orElse(part.record()),
                seen.map(MeteredResponse::variance).orElse(UNSEEN),
                part.award().response(),
                atReference,
                Discomfort.of(part.belief(), offer, part.award().response())
                        .minus(Discomfort.of(part.belief(), usual, atReference)));
    }

    private Optional<Double> costWithLookAhead(List<Shown> all, Function<Shown, Response> response) {
        return dispatch(
                        forecast,
                        Loads.after(
                                site,
                                forecast,
                                all.stream()
                                        .map(own -> response.apply(own).times(own.ratio))
                                        .toList()))
                .map(operation -> operation.netCost() + operation.laterCost());
    }
}
