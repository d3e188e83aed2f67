package io.deadband.forecast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.learning.PartialSeries;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class OwnForecastsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final LocalDate FIRST = LocalDate.of(2026, 9, 14);
    private static final Column LOAD = Column.of(Channel.ELECTRICITY);
    private static final Column OWN = Column.of("a", Carrier.ELECTRICITY);
    private static final Site SITE = SiteBuilder.builder(Examples.site())
            .timezone(BERLIN)
            .aggregators(List.of(AggregatorBuilder.builder(Examples.aggregator(0.1, 0.5))
                    .share(0.5)
                    .build()))
            .build();

    private static double usualKw(OffsetDateTime start) {
        boolean working = start.getDayOfWeek().getValue() < 6 && start.getHour() >= 8 && start.getHour() < 18;
        return working ? 300 : 100;
    }

    private static OwnForecasts reading(Column column, int days, ToDoubleFunction<OffsetDateTime> kw) {
        var forecasts = new OwnForecasts(SITE, 60);
        FIRST.datesUntil(FIRST.plusDays(days)).forEach(day -> {
            Slots slots = Slots.of(day, BERLIN, 60);
            forecasts.read(
                    day,
                    SiteMeters.readings(
                            column,
                            slots,
                            PartialSeries.tabulate(
                                    slots.count(),
                                    slot -> kw.applyAsDouble(slots.starts().get(slot)))));
        });
        return forecasts;
    }

    private static Series kw(OwnForecasts forecasts, Column column, int day) {
        return forecasts.columns(FIRST.plusDays(day)).orElseThrow().get(column).orElseThrow();
    }

    private static double noisyKw(OffsetDateTime start) {
        return usualKw(start) * new SplittableRandom(start.toEpochSecond()).nextDouble(0.9, 1.1);
    }

    @Test
    void itKnowsWeekdaysAndADayOf25Hours() {
        OwnForecasts forecasts = reading(LOAD, 50, OwnForecastsTest::noisyKw);

        assertThat(kw(forecasts, LOAD, 41).toArray()).hasSize(25);
        assertThat(kw(forecasts, LOAD, 41).max()).isLessThan(115);
        assertThat(kw(forecasts, LOAD, 42).between(8, 18).mean()).isCloseTo(300, within(15.0));
    }

    @Test
    void nothingFromNoonOfTheEveOnCountsAndNorDoesWhatWasAskedBefore() {
        Instant noon = FIRST.plusDays(29).atTime(12, 0).atZone(BERLIN).toInstant();
        OwnForecasts used = reading(LOAD, 40, OwnForecastsTest::noisyKw);
        List.of(35, 20, 29).forEach(day -> kw(used, LOAD, day));

        assertThat(kw(reading(LOAD, 40, start -> start.toInstant().isBefore(noon) ? noisyKw(start) : 9000), LOAD, 30))
                .isEqualTo(kw(used, LOAD, 30))
                .isNotEqualTo(kw(
                        reading(
                                LOAD,
                                40,
                                start -> start.toInstant().isBefore(noon.minusSeconds(3600)) ? noisyKw(start) : 200),
                        LOAD,
                        30));
    }

    @Test
    void aSpikeAndADeadDayAreLeftOut() {
        LocalDate dead = FIRST.plusDays(28);
        OwnForecasts forecasts = reading(
                LOAD,
                30,
                start -> start.toLocalDate().equals(dead)
                        ? 0
                        : start.toLocalDate().isAfter(dead) && start.getHour() == 11 ? 90_000 : usualKw(start));

        assertThat(kw(forecasts, LOAD, 30).get(11)).isCloseTo(300, within(10.0));
    }

    @Test
    void theSunIsZeroAtNightAndALoadAloneIsNeeded() {
        OwnForecasts forecasts =
                reading(Column.of(Channel.PV), 20, start -> Math.abs(start.getHour() - 12) < 5 ? noisyKw(start) : 0);
        assertThat(forecasts.columns(FIRST.plusDays(20))).isEmpty();

        forecasts.read(
                FIRST, SiteMeters.readings(LOAD, Slots.of(FIRST, BERLIN, 60), PartialSeries.tabulate(24, slot -> 50)));

        assertThat(kw(forecasts, Column.of(Channel.PV), 20).between(0, 8).max()).isZero();
    }

    @Test
    void withNoMeterOfItsOwnTheSiteIsItsTenantsOverTheirShare() {
        OwnForecasts forecasts = reading(OWN, 15, OwnForecastsTest::usualKw);

        assertThat(kw(forecasts, LOAD, 15)).isEqualTo(kw(forecasts, OWN, 15).times(2));
    }

    @Test
    void aSentLoadWinsAndTheBaselinesFitIntoIt() {
        LocalDate day = FIRST.plusDays(15);
        OwnForecasts forecasts = reading(OWN, 15, OwnForecastsTest::usualKw);

        Forecast joined = forecasts
                .make(day, forecasts.knownAt(day))
                .orElseThrow()
                .joinedWith(SITE, slots -> DayColumns.none(slots).with(LOAD, Series.constant(24, 200)));

        assertThat(joined.loadKw().electricity()).isEqualTo(Series.constant(24, 200));
        assertThat(joined.baselineKw(SITE.aggregators().get(0)).electricity().max())
                .isCloseTo(200, within(1e-9));
    }

    @Test
    void aResponseIsTakenOutAsFarAsTheRecordBearsItOut() {
        Slots slots = Slots.of(FIRST, BERLIN, 60);
        Forecast day = Examples.forecast(slots, hour -> 200, hour -> 0, hour -> 0, hour -> 1);
        var award = new Answer(
                Offer.of(SITE, day, SITE.aggregators().get(0), 1, SITE.referenceTariff(slots)),
                new Response(Map.of(Programme.CURTAIL_ELECTRICITY, Series.constant(24, 10))));
        var history = new LoadHistory(SITE, OWN, 60);
        history.know(slots, Series.constant(24, 96));

        history.respond(award, new DeliveryRecords(new TreeMap<>(Map.of("a", 0.4))));

        assertThat(history.known(FIRST, slots.start(24)).get(0).kw().present().toArray())
                .hasSize(24)
                .containsOnly(100);
    }
}
