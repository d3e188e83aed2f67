package io.deadband.learning;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Thresholds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Learns the thresholds of an aggregator that never answers. Its meters show only each carrier's total, so all programmes are
 * fitted at once, together with a bias of the operator's baseline, and are told apart by their stimuli.
 */
public final class MeterLearner {

    /** How many past days it uses. */
    public static final int DAYS = 42;

    /** What a day counts for beside the one after it. */
    private static final double FADE = 0.98;

    /** The operator's baseline is taken to be right within a few percent, and to be off by about as much all day. */
    private static final Unknown BIAS = new Unknown(0, 0.02, 6, 0.002);

    private MeterLearner() {}

    /**
     * Thresholds for today (stimuli are {@link Stimuli#GAIN}), from the first guesses and the past days, oldest first.
     * Deterministic. With no days it returns the guesses.
     *
     * @param guesses on today's slots
     * @param today only its slots and caps are used
     */
    public static Belief learn(Belief guesses, Offer today, List<MeteredDay> days) {
        List<OfferEvidence> evidence = days.subList(Math.max(0, days.size() - DAYS), days.size()).stream()
                .map(OfferEvidence::new)
                .toList();
        List<ProgrammeTerm> programmes = offered(guesses, today.slots(), evidence);
        if (programmes.isEmpty()) {
            return guesses;
        }
        List<Term<OfferEvidence>> terms = new ArrayList<>(programmes);
        for (int meter = 0; meter < Carrier.ALL.size(); meter++) {
            terms.add(new BaselineBias<>(meter, BIAS));
        }
        double[] weights = new double[evidence.size()];
        Arrays.setAll(weights, day -> Math.pow(FADE, weights.length - 1 - day));
        Fit<OfferEvidence> fit = Estimator.search(Fit.guessed(terms, Carrier.ALL.size()), evidence, weights);

        Map<Programme, Thresholds> learnt = new HashMap<>(guesses.thresholds());
        for (int index = 0; index < programmes.size(); index++) {
            ProgrammeTerm term = programmes.get(index);
            learnt.put(term.programme(), term.thresholds(today, fit.values(index, today.slots())));
        }
        return new Belief(learnt);
    }

    /** A term for each programme in which a past day allowed any response. */
    private static List<ProgrammeTerm> offered(Belief guesses, Slots slots, List<OfferEvidence> days) {
        List<ProgrammeTerm> terms = new ArrayList<>();
        guesses.thresholds()
                .forEach((programme, guess) -> days.stream()
                        .flatMapToDouble(day -> day.offer().capKw(programme).stream())
                        .filter(capKw -> capKw > 0)
                        .average()
                        .ifPresent(capKw -> terms.add(new ProgrammeTerm(programme, guess, slots, capKw))));
        return terms;
    }
}
