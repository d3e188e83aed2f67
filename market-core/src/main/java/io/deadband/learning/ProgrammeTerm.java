package io.deadband.learning;

import static java.util.Objects.requireNonNullElseGet;

import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One programme's response. Its unknowns are how far the dead zone and the logarithm of the slope lie from their first guesses. */
final class ProgrammeTerm implements Term<OfferEvidence> {

    /** Meters are too noisy to show each hour by itself. */
    private static final int KNOTS = 6;

    private static final double SLOPE_DOUBT = 0.8;
    private static final double SLOPE_SPREAD = 0.1;

    /** The dead zone's doubt and spread, as parts of the guessed width of the linear zone. */
    private static final double DEAD_ZONE_DOUBT = 0.4;

    private static final double DEAD_ZONE_SPREAD = 0.02;

    /** Over this part of that width a falling dead zone eases toward zero. A hard stop would stall the descent. */
    private static final double EASING = 0.02;

    private final Programme programme;
    private final Hourly guessedDeadZone;
    private final Hourly guessedSlopeKw;
    private final double width;
    private final List<Unknown> unknowns;

    /**
     * @param slots those of the guess
     * @param usualCapKw above zero; it turns the guessed width into a slope
     */
    ProgrammeTerm(Programme programme, Thresholds guess, Slots slots, double usualCapKw) {
        Series widths = guess.saturation().minus(guess.deadZone());
        Series slopeKw = requireNonNullElseGet(guess.slopeKw(), () -> widths.map(own -> usualCapKw / own));
        this.programme = programme;
        guessedDeadZone = byHour(guess.deadZone(), slots);
        guessedSlopeKw = byHour(slopeKw, slots);
        // A guess of a sharp step says nothing of how well the step is placed.
        width = Math.max(widths.mean(), 0.25 * guess.deadZone().mean());
        unknowns = List.of(
                new Unknown(0, DEAD_ZONE_DOUBT * width, KNOTS, DEAD_ZONE_SPREAD * width),
                new Unknown(0, SLOPE_DOUBT, KNOTS, SLOPE_SPREAD));
    }

    Programme programme() {
        return programme;
    }

    /** The thresholds for an offer's day at these values of the unknowns. */
    Thresholds thresholds(Offer offer, List<Series> values) {
        Slots slots = offer.slots();
        Series slopeKw = guessedSlopeKw.over(slots);
        return Thresholds.sloped(
                guessedDeadZone.over(slots).plus(values.get(0)).map(this::aboveZero),
                Series.tabulate(
                        slots.count(),
                        slot -> slopeKw.get(slot) * Math.exp(values.get(1).get(slot))),
                offer.capKw(programme));
    }

    @Override
    public List<Unknown> unknowns() {
        return unknowns;
    }

    @Override
    public double[][] effect(OfferEvidence day, List<Series> values) {
        var belief = new Belief(Map.of(programme, thresholds(day.offer(), values)));
        return day.effectOf(belief.predict(day.offer(), Stimuli.GAIN, 0));
    }

    /** A pivot or an energy limit ties a day's slots together. */
    @Override
    public boolean isSlotwise() {
        return false;
    }

    @Override
    public boolean hasPlateaus() {
        return true;
    }

    private double aboveZero(double deadZone) {
        double easing = EASING * width;
        return deadZone >= easing ? deadZone : easing * easing / (2 * easing - deadZone);
    }

    /** An hour that the day lacks takes the next one's value. */
    private static Hourly byHour(Series bySlot, Slots slots) {
        return new Hourly(Series.tabulate(
                Hourly.HOURS,
                hour -> bySlot.get(IntStream.range(0, slots.count())
                        .filter(slot -> slots.hour(slot) >= hour)
                        .findFirst()
                        .orElse(slots.count() - 1))));
    }
}
