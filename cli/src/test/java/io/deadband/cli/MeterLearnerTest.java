package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.OfferBuilder;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The market's loop with an aggregator that has only meters. Its customers are simulated. */
@Tag("slow")
class MeterLearnerTest {

    private static final int MONTH = 30;

    private static final MeteredPark PARK = new MeteredPark("park", 0.02, 0, 1).run(MONTH);

    @Test
    void theThresholdsConvergeOverAMonth() {
        double guessed = thresholdError(PARK.guesses(MONTH), PARK.truth(MONTH));

        assertThat(guessed).isGreaterThan(0.15);
        assertThat(thresholdError(PARK.learnt(MONTH), PARK.truth(MONTH))).isLessThan(guessed / 3);
        assertThat(responseError(PARK, 0)).isGreaterThan(0.2);
        assertThat(responseError(PARK, 7)).isLessThan(0.06);
        assertThat(responseError(PARK, MONTH)).isLessThan(0.03);
    }

    @Test
    void aBaselineThatIsTooLowIsNotTakenForAResponse() {
        assertThat(responseError(new MeteredPark("park", 0.02, 0.04, 3).run(14), 14))
                .isLessThan(0.06);
    }

    @Test
    void aDayOfDeadMetersChangesLittle() {
        List<MeteredDay> days = new ArrayList<>(PARK.metered);
        MeteredDay last = days.get(MONTH - 1);
        days.set(MONTH - 1, new MeteredDay(last.offer(), last.meteredKw().map(kw -> kw.times(0))));

        Belief learnt = MeterLearner.learn(PARK.guesses(MONTH - 1), last.offer(), days);

        assertThat(responseError(PARK, MONTH - 1, learnt)).isLessThan(0.04);
    }

    @Test
    void withNoDaysItReturnsTheGuessesAndTheSameDaysGiveTheSameBelief() {
        assertThat(PARK.learnt(0)).isEqualTo(PARK.guesses(0));
        assertThat(PARK.learnt(5)).isEqualTo(PARK.learnt(5)).isNotEqualTo(PARK.guesses(5));
    }

    @Test
    void aCarrierWithNoLoadKeepsItsGuessesAndADayMayHaveOtherSlots() {
        List<MeteredDay> days = PARK.metered.subList(0, 5).stream()
                .map(day -> new MeteredDay(
                        withBaseline(
                                day.offer(),
                                day.offer().slots(),
                                noCooling(day.offer().baselineKw())),
                        noCooling(day.meteredKw())))
                .toList();
        Slots spring = Slots.of(LocalDate.of(2026, 3, 29), ZoneId.of("Europe/Berlin"), 15);
        Offer today = withBaseline(days.get(0).offer(), spring, ByCarrier.of(carrier -> Series.constant(92, 500)));
        Thresholds guess = Thresholds.constant(spring, 0.15, 0.9);
        var guesses = new Belief(Map.of(Programme.SUBSTITUTE_HEAT, guess, Programme.SUBSTITUTE_COOLING, guess));

        Belief learnt = MeterLearner.learn(guesses, today, days);

        assertThat(learnt.of(Programme.SUBSTITUTE_COOLING)).isEqualTo(guess);
        assertThat(learnt.of(Programme.SUBSTITUTE_HEAT).saturation().toArray()).hasSize(92);
        assertThat(learnt.of(Programme.SUBSTITUTE_HEAT).saturation().max()).isLessThan(0.6);
    }

    private static ByCarrier<Series> noCooling(ByCarrier<Series> kw) {
        return new ByCarrier<>(kw.electricity(), kw.heat(), kw.cooling().times(0));
    }

    private static Offer withBaseline(Offer offer, Slots slots, ByCarrier<Series> baselineKw) {
        return OfferBuilder.builder()
                .aggregator(offer.aggregator())
                .round(1)
                .slots(slots)
                .tariff(offer.tariff())
                .baselineKw(baselineKw)
                .maxRates(offer.maxRates())
                .substitution(offer.substitution())
                .build();
    }

    /** The mean distance of all thresholds from the true ones, in money per kWh. */
    private static double thresholdError(Belief belief, Belief truth) {
        return Programme.ALL.stream()
                .flatMap(programme -> Stream.of(
                        belief.of(programme)
                                .deadZone()
                                .minus(truth.of(programme).deadZone()),
                        belief.of(programme)
                                .saturation()
                                .minus(truth.of(programme).saturation())))
                .mapToDouble(miss -> miss.map(Math::abs).mean())
                .average()
                .orElseThrow();
    }

    private static double responseError(MeteredPark park, int day) {
        return responseError(park, day, park.learnt(day));
    }

    /** By how much a belief misses the load at its own prices, as a part of the energy that moved. */
    private static double responseError(MeteredPark park, int day, Belief belief) {
        Offer offer = park.price(day, belief);
        ByCarrier<Series> cameKw = park.customers.answer(offer).applyTo(offer.baselineKw(), offer.substitution());
        ByCarrier<Series> expectedKw =
                belief.predict(offer, Stimuli.GAIN, 0).applyTo(offer.baselineKw(), offer.substitution());
        return distance(expectedKw, cameKw) / distance(offer.baselineKw(), cameKw);
    }

    private static double distance(ByCarrier<Series> oneKw, ByCarrier<Series> otherKw) {
        return ByCarrier.of(carrier -> oneKw.get(carrier).minus(otherKw.get(carrier)))
                .sum(kw -> kw.map(Math::abs).sum());
    }
}
