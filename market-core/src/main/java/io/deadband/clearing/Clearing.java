package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Tariff;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.PricingTask;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.ResponseRules;
import io.deadband.revision.Method;
import io.deadband.revision.Revision;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.SolverException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The negotiation of one site's day. Given the same inputs and responses it comes to the same end. */
public final class Clearing {
    /** Step 7 of section 3.3: the change in MAPE, in percentage points, below which further rounds are no use. */
    private static final double STALLED = 0.01;

    /** An all-or-nothing block gets so many offers. No revision would bring the prediction nearer. */
    private static final int ROUNDS_WITH_A_BLOCK = 3;

    private final Site site;
    private final Forecast forecast;
    private final Method method;
    private final Optional<Revision> revision;
    private final Floor floor;
    private final Opening opening;
    private final Continuity continuity;
    private final @Nullable Handover handover;
    private final Map<String, List<Answer>> earlier = new HashMap<>();
    private final List<Round> rounds = new ArrayList<>();
    private final SafetyMargin margin;
    private Map<String, Belief> beliefs;
    private Basis basis;
    private int probeRound;

    public Clearing(Site site, Forecast forecast, Method method, WarmStart warmStart, Floor floor) {
        this(site, forecast, method, method.revision(), warmStart, floor);
    }

    /** A clearing with a method's stimuli and a revision of the caller's own. */
    public Clearing(Site site, Forecast forecast, Method method, Revision revision, WarmStart warmStart, Floor floor) {
        this(site, forecast, method, Optional.of(revision), warmStart, floor);
    }

    private Clearing(
            Site site,
            Forecast forecast,
            Method method,
            Optional<Revision> revision,
            WarmStart warmStart,
            Floor floor) {
        this.site = site;

        this.method = method;
        this.revision = revision;
        this.floor = floor;
        this.opening = warmStart.open(site, forecast, method);
        this.continuity = requireNonNull(opening.continuity());
        this.handover = warmStart.handover();
        this.forecast = forecast.withOpening(continuity.opening());
        this.margin = new SafetyMargin(site, this.forecast);
        this.beliefs = opening.beliefs();
        this.basis = warmStart.basis();
        warmStart.evidence().forEach(this::remember);
    }

    public Outcome run() {
        var noMarket = new NoMarket(site, forecast);
        try {
            floor.opened(opening);
            negotiateUntilOver(() -> price(beliefs));
            if (mayProbe()) {
                probeRound = rounds.size() + 1;
                negotiateUntilOver(() -> new Probe(site, forecast, beliefs, earlier).quote(this::price));
            }
            return settle(noMarket, margin::explainFailure);
        } catch (SolverException e) {
            return settle(noMarket, () -> "the solver gave up: " + e.getMessage());
        }
    }

    /** Later offers are priced for what is believed by then. */
    private void negotiateUntilOver(Supplier<Optional<Quote>> firstOffer) {
        Optional<Quote> quote = floor.quote(rounds.size() + 1, firstOffer);
        while (quote.isPresent()) {
            floor.closed(negotiate(rounds.size() + 1, quote.get()));
            quote = isOver() ? Optional.empty() : floor.quote(rounds.size() + 1, () -> price(beliefs));
        }
    }

    private boolean mayProbe() {
        return site.objective() == Objective.WELFARE
                && method == Method.GD_DRPR
                && !rounds.isEmpty()
                && !isOutOfRounds();
    }

    private Optional<Quote> price(Map<String, Belief> believed) {
        return Pricer.priceAfter(
                () -> PricingTask.of(site, forecast, method.stimuli(), believed, opening.records())
                        .withMargin(margin.marginKw()),
                basis);
    }

    private Round negotiate(int number, Quote quote) {
        List<Offer> offers = offers(number, quote);
        Map<String, Response> expected = predict(offers);
        Map<String, Answer> answers = collect(number, quote, offers);
        revise(quote, answers);
        Round round = dispatch(number, quote, bind(offers, expected, answers));
        remember(round);
        return round;
    }

    private List<Offer> offers(int number, Quote quote) {
        return site.aggregators().stream()
                .map(aggregator -> Offer.of(site, forecast, aggregator, number, quote.tariff()))
                .toList();
    }

    private Map<String, Response> predict(List<Offer> offers) {
        return offers.stream()
                .collect(Collectors.toMap(
                        Offer::aggregator,
                        offer -> belief(offer).predict(offer, method.stimuli(), site.historicalPrice())));
    }

    /** The answers as they bind, in the site's order. */
    private Map<String, Answer> collect(int number, Quote quote, List<Offer> offers) {
        Map<String, Response> responses = floor.collect(
                number, quote, offers.stream().filter(offer -> !offer.passive()).toList());
        Map<String, Answer> answers = new LinkedHashMap<>();
        for (Offer offer : offers) {
            Response response = responses.get(offer.aggregator());
            if (response != null && !offer.passive()) {
                answers.put(offer.aggregator(), new Answer(offer, ResponseRules.binding(offer, response)));
            }
        }
        return answers;
    }

    private void revise(Quote quote, Map<String, Answer> answers) {
        revision.ifPresent(
                rule -> beliefs = rule.revise(new Revision.Lesson(site, forecast, beliefs, quote, answers, earlier)));
    }

    /** Holds each aggregator to its answer, or to its baseline if it gave none, and bills that. A passive one is taken to do as expected. */
    private List<Position> bind(List<Offer> offers, Map<String, Response> expected, Map<String, Answer> answers) {
        Tariff reference = site.referenceTariff(forecast.slots());
        return offers.stream()
                .map(offer -> {
                    Answer answer = answers.get(offer.aggregator());
                    Response foreseen = requireNonNull(expected.get(offer.aggregator()));
                    Response binding = answer == null
                            ? ResponseRules.binding(offer, offer.passive() ? foreseen : Response.NONE)
                            : answer.response();
                    return new Position(
                            offer,
                            foreseen,
                            answer != null,
                            binding,
                            belief(offer),
                            Bill.of(offer, binding, reference));
                })
                .toList();
    }

    private Round dispatch(int number, Quote quote, List<Position> positions) {
        List<Response> binding = delivered(positions, Position::response);
        return new Round(
                number,
                quote,
                positions,
                Loads.after(site, forecast, delivered(positions, Position::expected)),
                Loads.after(site, forecast, binding),
                Settlement.of(site, forecast, quote.tariff(), binding).orElse(null));
    }

    /** What the plant is planned for: each promise times its aggregator's record. */
    private List<Response> delivered(List<Position> positions, Function<Position, Response> promise) {
        return positions.stream()
                .map(position -> opening.records().expected(position.aggregator(), promise.apply(position)))
                .toList();
    }

    private void remember(Round round) {
        round.answers().forEach(this::remember);
        margin.learnFrom(round);
        rounds.add(round);
        basis = round.quote().basis();
    }

    private boolean isOutOfRounds() {
        return rounds.size() >= site.negotiation().maxRounds()
                || (rounds.size() >= ROUNDS_WITH_A_BLOCK
                        && rounds.stream().anyMatch(round -> round.settlement() != null)
                        && beliefs.values().stream()
                                .anyMatch(belief -> !belief.unfitted().isEmpty()));
    }

    private boolean isOver() {
        if (isOutOfRounds()) {
            return true;
        }
        Round last = rounds.get(rounds.size() - 1);
        if (last.settlement() == null) {
            // With nobody to respond, another round would ask the plant for the same load.
            return site.aggregators().stream()
                    .allMatch(aggregator -> aggregator.programmes().isEmpty());
        }
        return revision.isEmpty()
                || last.mapePercent() <= site.negotiation().mapeTolerancePercent()
                || (rounds.size() > 1
                        && Math.abs(last.mapePercent()
                                        - rounds.get(rounds.size() - 2).mapePercent())
                                < STALLED);
    }

    /** Settles on the round with the best confirmed objective; of equals, the later. */
    private Outcome settle(NoMarket noMarket, Supplier<String> whyNot) {
        return rounds.stream()
                .filter(round -> round.settlement() != null)
                .reduce((earlier, later) -> merit(later) >= merit(earlier) ? later : earlier)
                .map(round -> clearedOn(round, noMarket))
                .orElseGet(() -> new Outcome.Failed(whyNot.get()));
    }

    private double merit(Round round) {
        double merit = requireNonNull(round.settlement()).merit(site.objective())
                - (site.objective() == Objective.WELFARE ? discomfort(round) : 0);
        // A probe's prices are further from the reference, so it must be better by more than rounding.
        return round.number() == probeRound ? merit - 1e-6 * Math.abs(merit) : merit;
    }

    /** By what is believed now, so that rounds compare. */
    private double discomfort(Round round) {
        return round.positions().stream()
                .mapToDouble(position -> opening.records().of(position.aggregator())
                        * belief(position.offer()).discomfort(position.offer(), position.response()))
                .sum();
    }

    private Outcome clearedOn(Round round, NoMarket noMarket) {
        Settlement settlement = requireNonNull(round.settlement());
        return new Outcome.Cleared(
                opening,
                List.copyOf(rounds),
                round,
                settlement,
                Stream.concat(
                                Notices.of(site, forecast, continuity, handover, settlement.dispatch()).stream(),
                                Notices.ofBlocks(site, beliefs).stream())
                        .toList(),
                noMarket.beside(round)
                        .map(without -> Savings.of(site, forecast, settlement, without, discomfort(round)))
                        .orElse(null));
    }

    private Belief belief(Offer offer) {
        return requireNonNull(beliefs.get(offer.aggregator()));
    }

    private void remember(Answer answer) {
        earlier.computeIfAbsent(answer.offer().aggregator(), id -> new ArrayList<>())
                .add(answer);
    }
}
