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
import io.deadband.response.Stimuli;
import io.deadband.revision.Method;
import io.deadband.revision.Revision;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.SolverException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /** A day makes so many offers to learn, at most. Later days go on from what those were told. */
    private static final int MOST_PROBES = 2;

    /** A probe whose answers are off by so many percent of the response has found something, however small a part of the load. */
    private static final double A_FIND = 2;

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
    private final Set<Integer> probes = new HashSet<>();
    private final SafetyMargin margin;
    private final NoMarket noMarket;
    private Map<String, Belief> beliefs;
    private Basis basis;
    private @Nullable Tariff past;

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
        this.noMarket = new NoMarket(site, this.forecast, method.stimuli(), opening.records());
        this.beliefs = opening.beliefs();
        this.basis = warmStart.basis();
        warmStart.evidence().forEach(this::remember);
    }

    /** Clears a day that is under way. The slots that have begun keep the prices and incentives that they have had. */
    public Outcome runAfter(Tariff begun) {
        past = begun;
        return run();
    }

    public Outcome run() {
        if (method.stimuli() == Stimuli.GAIN && hasProgrammes()) {
            noMarket.prepare(beliefs);
        }
        floor.opened(opening);
        Optional<SolverException> trouble = attempt(this::negotiateUntilOver);
        if (!maySettle() && hasReferenceToFallBackOn()) {
            var unused = attempt(() -> offer(() -> ReferenceOffer.quote(site, forecast)));
        }
        Verdict verdict = verdict();
        return verdict.best(rounds, probes)
                .map(round -> clearedOn(round, verdict))
                .orElseGet(() -> new Outcome.Failed(whyNot(trouble)));
    }

    private static Optional<SolverException> attempt(Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (SolverException e) {
            return Optional.of(e);
        }
    }

    private String whyNot(Optional<SolverException> trouble) {
        try {
            return trouble.map(Clearing::gaveUp).orElseGet(margin::explainFailure);
        } catch (SolverException e) {
            return gaveUp(e);
        }
    }

    private static String gaveUp(SolverException trouble) {
        return "the solver gave up: " + trouble.getMessage();
    }

    private void negotiateUntilOver() {
        boolean offered = offer(this::price);
        while (offered && !isOutOfRounds()) {
            // What one probe has shown is first used by the next.
            boolean over = isOver();
            if (mayProbe() && (over || (probes.contains(rounds.size()) && hasBlocks()))) {
                probes.add(rounds.size() + 1);
                offered = offer(() -> probe().or(() -> over ? Optional.empty() : price()));
            } else {
                offered = !over && offer(this::price);
            }
        }
    }

    /** Returns whether there were prices to make a round of. */
    private boolean offer(Supplier<Optional<Quote>> pricing) {
        Optional<Quote> quote =
                floor.quote(rounds.size() + 1, () -> pricing.get().map(this::keepingThePast));
        quote.ifPresent(prices -> floor.closed(negotiate(rounds.size() + 1, prices)));
        return quote.isPresent();
    }

    private Quote keepingThePast(Quote quote) {
        return past == null
                ? quote
                : new Quote(quote.tariff().startingWith(past), quote.gapPercent(), quote.seconds(), quote.basis());
    }

    private boolean mayProbe() {
        return method == Method.GD_DRPR && probes.size() < MOST_PROBES && (staysNearTheReference() || hasBlocks());
    }

    private boolean staysNearTheReference() {
        return site.objective() == Objective.WELFARE || site.billsInTwoParts();
    }

    /** Whatever the objective, only welfare offers a response all that it is worth. */
    private Optional<Quote> probe() {
        return new BlockProbe(site, forecast, beliefs, earlier)
                .quote(hoped -> price(site, hoped, verdict().leastProfit()))
                .or(() -> staysNearTheReference()
                        ? new Probe(site, forecast, beliefs, earlier, false)
                                .quote(hoped -> price(site.withObjective(Objective.WELFARE), hoped, null))
                        : Optional.empty());
    }

    private Optional<Quote> price() {
        return price(site, beliefs, verdict().leastProfit()).or(this::inHope);
    }

    /** While no load can be served and no prices are believed to help, more is offered all the same. */
    private Optional<Quote> inHope() {
        return method != Method.GD_DRPR || maySettle() || rounds.isEmpty()
                ? Optional.empty()
                : new Probe(site, forecast, beliefs, earlier, true)
                        .quote(hoped -> price(Probe.willingToFallShort(site), hoped, null));
    }

    private Optional<Quote> price(Site aiming, Map<String, Belief> believed, @Nullable Double leastProfit) {
        return Pricer.priceAfter(
                () -> PricingTask.of(aiming, forecast, method.stimuli(), believed, opening.records())
                        .withMargin(margin.marginKw())
                        .withLeastProfit(leastProfit)
                        .withPast(past),
                basis);
    }

    private boolean hasReferenceToFallBackOn() {
        return noMarket.by(beliefs).or(() -> noMarket.by(Map.of())).isPresent();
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

        return offers.stream()
                .map(offer -> {
                    Answer answer = answers.get(offer.aggregator());
                    Response foreseen = requireNonNull(expected.get(offer.aggregator()));
                    Response binding = answer == null
                            ? ResponseRules.binding(offer, offer.passive() ? foreseen : Response.NONE)
                            : answer.response();
                    return new Position(
                            offer, foreseen, answer != null, binding, belief(offer), Bill.of(site, offer, binding));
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
                        && maySettle()
                        && beliefs.values().stream()
                                .anyMatch(belief -> !belief.unfitted().isEmpty()));
    }

    private boolean maySettle() {
        return rounds.stream().anyMatch(round -> round.settlement() != null);
    }

    private boolean hasProgrammes() {
        return site.aggregators().stream()
                .anyMatch(aggregator -> !aggregator.programmes().isEmpty());
    }

    private boolean hasBlocks() {
        return beliefs.values().stream()
                .flatMap(belief -> belief.thresholds().values().stream())
                .anyMatch(thresholds -> !thresholds.blocks().isEmpty());
    }

    /** Whether pricing again for what is now believed would be no use. */
    private boolean isOver() {
        Round last = rounds.get(rounds.size() - 1);
        if (last.settlement() == null) {
            // With nobody to respond, another round would ask the plant for the same load.
            return !hasProgrammes();
        }
        if (probes.contains(last.number()) && last.responseErrorPercent() > A_FIND) {
            return false;
        }
        return revision.isEmpty()
                || last.mapePercent() <= site.negotiation().mapeTolerancePercent()
                || (rounds.size() > 1
                        && Math.abs(last.mapePercent()
                                        - rounds.get(rounds.size() - 2).mapePercent())
                                < STALLED);
    }

    private Verdict verdict() {
        return new Verdict(site, method, beliefs, opening.records(), noMarket);
    }

    private Outcome clearedOn(Round round, Verdict verdict) {
        Settlement settlement = requireNonNull(round.settlement());
        return new Outcome.Cleared(
                opening,
                List.copyOf(rounds),
                round,
                settlement,
                Stream.of(
                                Notices.of(site, forecast, continuity, handover, settlement.dispatch()).stream(),
                                Notices.ofBlocks(site, beliefs).stream(),
                                ReferenceOffer.notice(round.quote()).stream(),
                                verdict.worseOff(round).stream())
                        .flatMap(notices -> notices)
                        .toList(),
                verdict.savings(round));
    }

    private Belief belief(Offer offer) {
        return requireNonNull(beliefs.get(offer.aggregator()));
    }

    private void remember(Answer answer) {
        earlier.computeIfAbsent(answer.offer().aggregator(), id -> new ArrayList<>())
                .add(answer);
    }
}
