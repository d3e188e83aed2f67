package io.deadband.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.plant.Dispatch;
import io.deadband.revision.Method;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.PlantTerms;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a day opens from, and what the operator is told of it. */
class ContinuityTest {

    private static final Storage BATTERY =
            Examples.store("battery", Carrier.ELECTRICITY, 1, 0).withInitialLevel(0.3);
    private static final Converter BOILER = Examples.converter(Converter.Kind.GAS_BOILER, 1, 0, 500, 50.0);
    private static final Site ALONE =
            Examples.site(BATTERY, BOILER, Examples.converter(Converter.Kind.ELECTRIC_BOILER, 1, 0, 500, null));
    private static final Site ROLLING =
            ALONE.withTerms(PlantTerms.DEFAULT.withRolling(new Rolling(24, Series.constant(12, 0.1), 120, List.of())));

    private final Memory memory = new Memory();

    /** Power is cheap in the evening, so a rolling plan ends the day with a full battery. */
    private static Forecast day(String date, double heatKw) {
        return Examples.forecast(
                Slots.of(LocalDate.parse(date), ZoneId.of("UTC"), 60),
                h -> 100,
                h -> heatKw,
                h -> 0,
                h -> h < 20 ? 1 : 0.5);
    }

    private static Outcome run(Site site, Forecast day, Method method, WarmStart warmStart) {
        return new Clearing(site, day, method, warmStart, (round, quote, offers) -> Map.of()).run();
    }

    private Outcome.Cleared clear(Site site, Forecast day) {
        var cleared = (Outcome.Cleared) run(site, day, Method.GD_DRPR, memory.warmStart());
        memory.remember(cleared);
        return cleared;
    }

    private static Continuity continuity(Outcome cleared) {
        return ((Outcome.Cleared) cleared).opening().continuity();
    }

    @Test
    void theFirstDayOpensFromTheSitesFileAndTheNextFromTheFirst() {
        Outcome.Cleared first = clear(ROLLING, day("2026-04-01", 100));
        Outcome.Cleared second = clear(ROLLING, day("2026-04-02", 400));

        assertThat(continuity(first).opensFrom()).isEqualTo(Continuity.Source.INITIAL);
        assertThat(continuity(first).opening().of(BATTERY)).isEqualTo(30);
        assertThat(continuity(second).opensFrom()).isEqualTo(Continuity.Source.PREVIOUS_DAY);
        assertThat(continuity(second).opening()).isEqualTo(first.settlement().closing());
        assertThat(continuity(second).opening().of(BATTERY)).isCloseTo(100, within(1e-6));
        assertThat(((Dispatch.Running) second.settlement().dispatch().units().get("gas_boiler"))
                        .outputKw()
                        .get(0))
                .isCloseTo(150, within(1e-6));
        assertThat(second.notices())
                .singleElement()
                .asString()
                .contains("24 of the 24 hours of look-ahead have no forecast");
    }

    @Test
    void neitherAColdStartNorAnotherMethodTouchesTheState() {
        PlantState closing = clear(ROLLING, day("2026-04-01", 100)).settlement().closing();

        assertThat(continuity(run(
                                ROLLING,
                                day("2026-04-02", 100),
                                Method.FIXED,
                                memory.warmStart().cold()))
                        .opening())
                .isEqualTo(closing);
    }

    @Test
    void afterAFailedDayOrAGapThePlantIsAsTheLastSettledDayLeftIt() {
        PlantState closing = clear(ROLLING, day("2026-04-01", 100)).settlement().closing();
        assertThat(run(ROLLING, day("2026-04-02", 5000), Method.GD_DRPR, memory.warmStart()))
                .isInstanceOf(Outcome.Failed.class);

        Outcome.Cleared third = clear(ROLLING, day("2026-04-03", 100));

        assertThat(continuity(third).opensFrom()).isEqualTo(Continuity.Source.EARLIER_DAY);
        assertThat(continuity(third).opening()).isEqualTo(closing);
        assertThat(third.notices()).anyMatch(notice -> notice.contains("opens as 2026-04-01 left it"));
    }

    @Test
    void aMonthIsChargedOnceForItsPeakAndTheNextStartsFromNone() {
        Outcome.Cleared first = clear(ROLLING, day("2026-04-29", 100));
        Outcome.Cleared last = clear(ROLLING, day("2026-04-30", 100));
        Outcome.Cleared next = clear(ROLLING, day("2026-05-01", 100));

        assertThat(first.settlement().totals().demandCharge()
                        + last.settlement().totals().demandCharge())
                .isPositive()
                .isCloseTo(0.1 * (last.settlement().closing().peakKw() - 120), within(1e-9));
        assertThat(continuity(next).opening().peakKw()).isZero();
        assertThat(next.settlement().totals().demandCharge())
                .isCloseTo(0.1 * next.settlement().dispatch().gridKw().max(), within(1e-9));
    }

    @Test
    void whatIsMeasuredReplacesWhatWasPlannedAndTheRestStands() {
        PlantState closing = clear(ROLLING, day("2026-04-01", 100)).settlement().closing();

        Continuity second = continuity(clear(
                ROLLING,
                day("2026-04-02", 100).withOpening(new PlantState(Map.of("battery", 42.0), Map.of(), null, Map.of()))));

        assertThat(second.opensFrom()).isEqualTo(Continuity.Source.MEASURED);
        assertThat(second.opening())
                .isEqualTo(new PlantState(Map.of("battery", 42.0), closing.converters(), closing.peakKw(), Map.of()));
    }

    @Test
    void aNewUnitOpensFromTheSitesFileAndARemovedOneIsForgotten() {
        clear(ROLLING, day("2026-04-01", 100));
        Storage second = Examples.store("second", Carrier.ELECTRICITY, 1, 0).withInitialLevel(0.6);

        assertThat(continuity(clear(ROLLING.withPlant(List.of(second, BOILER)), day("2026-04-02", 100)))
                        .opening()
                        .levelsKwh())
                .isEqualTo(Map.of("second", 60.0));
    }

    @Test
    void daysThatStandAloneOpenAlikeAndABrokenRampGetsANotice() {
        Outcome.Cleared first = clear(ALONE, day("2026-04-01", 100));
        Outcome.Cleared near = clear(ALONE, day("2026-04-02", 150));
        Outcome.Cleared far = clear(ALONE, day("2026-04-03", 400));

        assertThat(continuity(far).opening()).isEqualTo(continuity(first).opening());
        assertThat(near.notices()).isEmpty();
        assertThat(far.notices())
                .singleElement()
                .asString()
                .contains("gas_boiler goes from 150.0 to 400.0 kW, and may move 50.0");
        assertThat(continuity(clear(ROLLING, day("2026-04-04", 400))).opensFrom())
                .as("a site that turns rolling")
                .isEqualTo(Continuity.Source.INITIAL);
    }

    @Test
    void pricesDoNotCurtailALoadBelowWhatTheOnlyUnitCanGive() {
        Site site = Examples.site(Examples.converter(Converter.Kind.GAS_BOILER, 0.1, 100, 500, null)
                        .withCommitment(new Commitment(0, 0, 0, 0, 0)))
                .withAggregators(List.of(Examples.aggregator(0.1, 0.2, Programme.CURTAIL_HEAT)));
        Forecast day = Examples.forecast(Examples.DAY, h -> 0, h -> 105, h -> 0, h -> 1);

        var cleared = (Outcome.Cleared) new Clearing(
                        site,
                        day,
                        Method.GD_DRPR,
                        WarmStart.COLD,
                        (round, quote, offers) -> Map.of("a", Examples.answer(offers.get(0), 0.8, 0.005)))
                .run();

        assertThat(cleared.round().confirmedLoadKw().heat().min()).isBetween(100 - 1e-4, 101.0);
    }
}
