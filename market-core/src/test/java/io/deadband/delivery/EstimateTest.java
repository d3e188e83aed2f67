package io.deadband.delivery;

import static io.deadband.delivery.MeterSamples.DAY;
import static io.deadband.delivery.MeterSamples.TERMS;
import static io.deadband.delivery.MeterSamples.book;
import static io.deadband.delivery.MeterSamples.hourly;
import static io.deadband.delivery.MeterSamples.register;
import static io.deadband.delivery.MeterSamples.rows;
import static io.deadband.delivery.MeterSamples.statement;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {

    private static Statement estimated(Readings... readings) {
        DayBook book = book(DAY, TERMS, List.of(readings));
        book.estimate();
        return book.statement();
    }

    private static Series kw(Statement statement) {
        return statement.deliveries().get(0).meteredKw().electricity();
    }

    @Test
    void aGapIsFilledAtTheLevelOfTheRestOfTheDayAndIsMarked() {
        Statement statement = estimated(hourly(0, 20, 108));

        assertThat(kw(statement).get(22)).isCloseTo(108, within(1e-9));
        assertThat(statement.estimated()).containsExactly("a.electricity_kw has no reading from 20:00 to 24:00");
        assertThat(statement.estimatedKwh().get("a")).isCloseTo(432, within(1e-9));
    }

    @Test
    void anEstimateEarnsNoIncentiveOwesNoDeviationAndTeachesNothing() {
        Delivery delivery = estimated().deliveries().get(0);

        assertThat(delivery.charges())
                .extracting(Charges::energy, Charges::incentive, Charges::deviation)
                .map(Object::toString)
                .containsExactly("432.00", "0.00", "0.00");
        assertThat(delivery.kept()).isNull();
    }

    @Test
    void whatARegisterCountedIsSharedOutAndALeapIsNot() {
        Statement frozen =
                estimated(register(hour -> hour > 16 && hour < 22 ? -90.0 * (hour - 16) : hour >= 22 ? 60 : 0));
        Statement glitch = estimated(register(hour -> hour == 5 ? -4e5 : hour > 5 ? 20 : 0));
        Statement restarted = estimated(register(hour -> hour == 0 ? -5e5 : 0));

        assertThat(kw(frozen).between(16, 22).toArray())
                .containsExactly(Series.constant(6, 100).toArray(), within(1e-9));
        assertThat(kw(glitch).sum()).isCloseTo(24 * 90 + 20, within(1e-6));
        assertThat(kw(restarted).sum()).isCloseTo(24 * 90, within(1e-6));
    }

    @Test
    void aTenantWhoHasLeftIsEstimatedToUseNothingUntilItsMetersSayOtherwise() {
        DayBook book = book(DAY, TERMS, List.of());
        book.estimate();
        book.vacated("a", DAY.start(8).plusSeconds(600));
        book.add(hourly(0, 8, 90));

        assertThat(kw(book.statement()).sum()).isCloseTo(9 * 90, within(1e-9));
        assertThat(book.statement().estimatedKwh().get("a")).isCloseTo(90, within(1e-9));
        book.add(hourly(8, 24, 90));
        assertThat(kw(book.statement()).sum()).isCloseTo(24 * 90, within(1e-9));
    }

    @Test
    void theReadingsReplaceTheEstimateWhenTheyCome() {
        assertThat(estimated(hourly(0, 20, 108), hourly(20, 24, 95)))
                .isEqualTo(statement(hourly(0, 20, 108), hourly(20, 24, 95)));
    }

    @Test
    void noEnergyIsBilledTwice() {
        Statement oneLow = estimated(register(hour -> hour == 12 ? -150 : 0));
        Statement lump = estimated(
                rows(0, 60, Series.constant(9, 90).toArray()),
                rows(660, 60, Series.tabulate(13, hour -> hour == 0 ? 270 : 90).toArray()));
        Statement overnight = estimated(register(hour -> hour < 3 ? -90.0 * (5 + hour) : 0));

        assertThat(List.of(oneLow, lump, overnight))
                .allSatisfy(statement -> assertThat(kw(statement).sum()).isCloseTo(24 * 90, within(1e-6)));
    }

    @Test
    void aMeterWithNoBaselineAndNoSoundReadingIsNotEstimatedAsZero() {
        var terms = new Uncleared(
                DAY.starts().get(0).getOffset(), "EUR", ByCarrier.of(carrier -> Hourly.constant(0.2)), 0, List.of("a"));
        DayBook book = terms.book(DAY.date(), List.of());
        book.add(hourly(0, 24, 90).withOrigin(new Origin("its status is invalid", false, false)));
        book.estimate();

        assertThat(book.statement().deliveries()).isEmpty();
        assertThat(book.statement().held()).isNotEmpty();
    }

    @Test
    void aGapInALoadThatHadNoBaselineIsFilledAtTheLevelOfTheRest() {
        var heat = new Readings("a", Carrier.HEAT, hourly(0, 20, 4).run());

        Statement statement = estimated(hourly(0, 24, 90), heat);

        assertThat(statement.deliveries().get(0).meteredKw().heat().get(22)).isCloseTo(4, within(1e-9));
    }
}
