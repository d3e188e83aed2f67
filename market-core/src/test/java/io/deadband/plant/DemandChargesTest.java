package io.deadband.plant;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.WarmStart;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Update;
import io.deadband.operation.internal.Headroom;
import io.deadband.revision.Method;
import io.deadband.site.Carbon;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.DemandCharge;
import io.deadband.site.DemandChargeBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantForecastBuilder;
import io.deadband.site.Rolling;
import io.deadband.site.RollingBuilder;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import io.deadband.site.Storage;
import io.deadband.site.StorageBuilder;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Demand windows, ratchets and limits by slot. The first three results are REopt's, and the others can be worked out on paper. */
class DemandChargesTest {

    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final Storage BATTERY = Examples.store("battery", Carrier.ELECTRICITY, 1, 0);
    private static final DemandCharge.Window AFTERNOONS =
            new DemandCharge.Window(List.of(14, 15, 16, 17, 18), List.of());

    private static DemandChargeBuilder charge(String name, double... perKw) {
        return DemandChargeBuilder.builder()
                .name(name)
                .perKw(Series.tabulate(12, month -> perKw[month % perKw.length]));
    }

    private static Site charged(Site site, DemandChargeBuilder... charges) {
        return site.withTerms(site.terms()
                .withRolling(RollingBuilder.builder(Rolling.DEFAULT)
                        .demandCharges(Stream.of(charges)
                                .map(DemandChargeBuilder::build)
                                .toList())
                        .build()));
    }

    private static Forecast power(LocalDate day, IntToDoubleFunction kw) {
        return Examples.forecast(Slots.of(day, UTC, 60), kw, hour -> 0, hour -> 0, hour -> 0.2);
    }

    private static List<Operation> inTurn(Site site, List<Forecast> days) {
        List<Operation> run = new ArrayList<>();
        Handover handover = null;
        for (Forecast day : days) {
            run.add(Plans.checked(
                    site, day.withOpening(Continuity.of(site, day, handover).opening())));
            handover = new Handover(day.day(), true, run.get(run.size() - 1).closing());
        }
        return run;
    }

    /** Two days of each month, of which the second has the peak. */
    private static double yearsBill(Site site, double usualKw, double... peaksKw) {
        List<Forecast> days = IntStream.range(0, 12)
                .boxed()
                .flatMap(month -> Stream.of(
                        power(LocalDate.of(2026, month + 1, 1), hour -> usualKw),
                        power(LocalDate.of(2026, month + 1, 15), hour -> hour == 12 ? peaksKw[month] : usualKw)))
                .toList();
        return inTurn(site, days).stream().mapToDouble(Operation::demandCharge).sum();
    }

    @Test
    void aRatchetOfSixMonths() {
        Site site = charged(
                Examples.site(),
                charge("a", 10, 10, 20, 50, 20, 10, 20, 20, 20, 20, 20, 5).ratchet(new DemandCharge.Ratchet(0.75, 6)));

        assertThat(yearsBill(site, 100, 200, 100, 100, 400, 100, 500, 100, 100, 100, 100, 100, 300))
                .isCloseTo(76_875, within(1e-6));
    }

    @Test
    void oneHourInJanuaryIsPaidForAllYear() {
        Site site = charged(Examples.site(), charge("a", 10.5, 11.5).ratchet(new DemandCharge.Ratchet(0.35, 11)));

        assertThat(yearsBill(site, 1, 100, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)).isCloseTo(5_302.50, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2026-04-01, 280.50", "2026-04-05, 180.50"})
    void aWindowCountsOnWeekdaysAlone(LocalDate day, double bill) {
        Site site = charged(
                Examples.site(), charge("all", 18.05), charge("peak", 10).hours(AFTERNOONS));

        assertThat(Plans.checked(site, power(day, hour -> hour == 15 ? 10 : 0)).demandCharge())
                .isCloseTo(bill, within(1e-6));
    }

    @Test
    void aBatteryRaisesOnePeakToLowerADearerOne() {
        Site site = charged(
                Examples.site(BATTERY), charge("all", 18.05), charge("peak", 10).hours(AFTERNOONS));

        Operation day = Plans.checked(site, power(LocalDate.of(2026, 4, 30), hour -> 100));

        assertThat(day.dispatch().gridKw().between(0, 19).toArray())
                .containsExactly(
                        Series.tabulate(19, hour -> hour < 14 ? 107.14 : 80).toArray(), within(0.005));
        assertThat(day.demandCharge()).isCloseTo(2_733.93, within(0.005));
    }

    @Test
    void aBatteryKeepsEnoughForAnImportLimitInTheLastHour() {
        Site site = Examples.site(StorageBuilder.builder(BATTERY)
                .capacityKwh(60)
                .maxChargeKw(60)
                .maxDischargeKw(60)
                .build());
        Slots slots = DAY.between(0, 4);
        Forecast day = Examples.forecast(slots, hour -> 100, hour -> 0, hour -> 0, Series.of(1, 2, 3, 1.5)::get)
                .withPlant(PlantForecastBuilder.builder()
                        .gridMaxKw(Series.of(500, 500, 500, 50))
                        .build());

        Operation plan = Plans.checked(site, day);

        assertThat(plan.dispatch().gridKw().toArray()).containsExactly(new double[] {160, 100, 90, 50}, within(1e-6));
        assertThat(plan.netCost()).isCloseTo(705, within(1e-6));
    }

    @Test
    void aYearHasOnePeakAndTheNextBeginsWithNone() {
        Site site = charged(Examples.site(), charge("a", 100).period(DemandCharge.Period.YEAR));

        assertThat(inTurn(
                        site,
                        List.of(
                                power(LocalDate.of(2026, 1, 5), hour -> 30),
                                power(LocalDate.of(2026, 6, 5), hour -> 20),
                                power(LocalDate.of(2026, 12, 31), hour -> 45),
                                power(LocalDate.of(2027, 1, 1), hour -> 10))))
                .extracting(day -> Math.round(day.demandCharge()))
                .containsExactly(3_000L, 0L, 1_500L, 1_000L);
    }

    /** A kW shaved costs 30, and saves 10 in this month. With the ratchet it also saves 7.5 in each of eleven more. */
    @ParameterizedTest
    @CsvSource({"0, 100, 300", "0.75, 100, 250", "0.75, 290, 300"})
    void aSpikeIsShavedIfLaterMonthsWouldPayForIt(double share, double usualPeakKw, double peakKw) {
        Converter engine = ConverterBuilder.builder(Examples.converter(Converter.Kind.CHP, 1, 0, 50, null))
                .maintenance(29.9)
                .build();
        Site site = charged(
                Examples.site(engine),
                charge("a", 10)
                        .ratchet(new DemandCharge.Ratchet(share, 11))
                        .initialPeaksKw(new TreeMap<>(Map.of(YearMonth.of(2026, 3), usualPeakKw))));

        Operation day = Plans.checked(site, power(LocalDate.of(2026, 4, 30), hour -> hour == 18 ? 300 : 100));

        assertThat(day.dispatch().gridKw().max()).isCloseTo(peakKw, within(1e-6));
    }

    @Test
    void importUpToTheRatchetsFloorCostsNothingMore() {
        Site site = charged(
                Examples.site(BATTERY),
                charge("a", 10)
                        .ratchet(new DemandCharge.Ratchet(0.5, 11))
                        .initialPeaksKw(new TreeMap<>(Map.of(YearMonth.of(2026, 3), 280.0))));
        Forecast day = Examples.forecast(
                Slots.of(LocalDate.of(2026, 4, 30), UTC, 60),
                hour -> 100,
                hour -> 0,
                hour -> 0,
                hour -> hour == 3 ? 0.1 : 0.2);

        Operation plan = Plans.checked(site, day);

        assertThat(plan.dispatch().gridKw().get(3)).isCloseTo(140, within(1e-6));
        assertThat(plan.demandCharge()).isCloseTo(1_400, within(1e-6));
    }

    @Test
    void aRenamedChargeIsNamedThoughItHasInitialPeaks() {
        Site before = charged(Examples.site(), charge("old", 10), charge("kept", 1));
        Site after = charged(
                Examples.site(),
                charge("new", 10).initialPeaksKw(new TreeMap<>(Map.of(YearMonth.of(2026, 3), 5.0))),
                charge("kept", 1));
        var handover = new Handover(
                DAY.date(),
                true,
                Plans.checked(before, power(DAY.date(), hour -> 100)).closing());

        var cleared = (Outcome.Cleared) new Clearing(
                        after,
                        power(DAY.date().plusDays(1), hour -> 100),
                        Method.GD_DRPR,
                        WarmStart.COLD.withHandover(handover),
                        (round, quote, offers) -> Map.of())
                .run();

        assertThat(cleared.notices()).anyMatch(words -> words.contains("no import before this day: new. Give"));
    }

    @Test
    void aBatteryMovesImportToTheCleanHour() {
        Forecast day = power(DAY.date(), hour -> 100)
                .withPlant(PlantForecastBuilder.builder()
                        .gridKgPerKwh(Examples.byHour(DAY, hour -> hour == 2 ? 0.1 : 0.5))
                        .build());

        Operation plan = Plans.checked(Examples.site(new Carbon(0.1, 0.3), null, BATTERY), day);

        assertThat(plan.emissionsKg()).isCloseTo(150 * 0.1 + 2_250 * 0.5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.9})
    void aLossyStoreThatIsOutAllDayFailsNothing(double level) {
        Storage store = StorageBuilder.builder(BATTERY)
                .minLevel(0.2)
                .lossPerHour(0.01)
                .initialLevel(level)
                .build();
        Forecast day =
                power(DAY.date(), hour -> 100).withPlant(PlantForecast.NONE.withMaxKw("battery", Series.zeros(24)));

        for (Site site : List.of(Examples.site(store), charged(Examples.site(store), charge("a", 10)))) {
            Dispatch.Storing plan = Plans.storing(Plans.checked(site, day), "battery");

            assertThat(plan.chargeKw().plus(plan.dischargeKw()).max()).isZero();
            assertThat(plan.levelKwh().get(23)).isCloseTo(100 * level * Math.pow(0.99, 24), within(1e-6));
        }
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 8));
    }

    /** Days with gaps and clock changes between them, each planned again under random limits. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theDaysAddUpToTheUtilitysBills(long seed) {
        var random = new Random(seed * 7919 + 1);
        ZoneId zone = ZoneId.of("Europe/Berlin");
        Storage battery =
                StorageBuilder.builder(BATTERY).minLevel(0.1).lossPerHour(0.01).build();
        Site site = charged(
                SiteBuilder.builder(Examples.site(battery)).timezone(zone).build(),
                randomCharge("a", random),
                randomCharge("b", random),
                charge("c", 40).hours(AFTERNOONS).period(DemandCharge.Period.YEAR));
        Map<OffsetDateTime, Double> importKw = new HashMap<>();
        double charged = 0;
        Handover handover = null;
        for (LocalDate date = LocalDate.of(2026, 3, 29);
                date.getYear() < 2028;
                date = date.plusDays(random.nextBoolean() ? 1 : 1 + random.nextInt(90))) {
            Slots slots = Slots.of(date, zone, random.nextInt(4) == 0 ? 30 : 60);
            Forecast given = randomDay(slots, random);
            Forecast day =
                    given.withOpening(Continuity.of(site, given, handover).opening());
            Operation cleared = Plans.checked(site, day);
            DayPlan plan = DayPlan.dayAhead(site, day, day.loadKw(), cleared.dispatch());
            assertThat(plan.plantCost()).isCloseTo(cleared.netCost(), within(1e-6));
            int slot = random.nextInt(slots.count());
            plan = plan.after(
                    new Update(slot, List.of(Measurement.of(randomDay(slots, random), slot)), null, Map.of(), null),
                    site,
                    new ErrorRule(slots, List.of()),
                    new Headroom(new Replanner()));

            Dispatch run = plan.operation().dispatch();
            Dispatch.Storing flows = Plans.storing(plan.operation(), "battery");
            assertThat(run.gridKw().minus(day.gridMaxKw(site)).max()).isLessThan(1e-6);
            assertThat(flows.chargeKw()
                            .plus(flows.dischargeKw())
                            .minus(day.maxKw(battery))
                            .max())
                    .isLessThan(1e-6);
            IntStream.range(0, slots.count())
                    .forEach(each ->
                            importKw.put(slots.starts().get(each), run.gridKw().get(each)));
            charged += plan.operation().demandCharge();
            handover = plan.handover(true);
        }

        assertThat(charged)
                .isCloseTo(
                        site.terms().rolling().demandCharges().stream()
                                .mapToDouble(each -> bills(each, importKw))
                                .sum(),
                        within(1e-6));
    }

    private static double bills(DemandCharge charge, Map<OffsetDateTime, Double> importKw) {
        Map<Integer, Double> peaks = new HashMap<>();
        importKw.forEach((start, kw) -> peaks.merge(
                12 * start.getYear() + (charge.period() == DemandCharge.Period.YEAR ? 0 : start.getMonthValue() - 1),
                (start.getDayOfWeek().getValue() > 5
                                        ? charge.hours().weekends()
                                        : charge.hours().weekdays())
                                .contains(start.getHour())
                        ? kw
                        : 0,
                Math::max));
        return peaks.keySet().stream()
                .mapToDouble(month -> charge.perKw().get(month % 12)
                        * IntStream.rangeClosed(0, charge.ratchet().months())
                                .mapToDouble(back ->
                                        (back == 0 ? 1 : charge.ratchet().share())
                                                * peaks.getOrDefault(month - back, 0.0))
                                .max()
                                .orElseThrow())
                .sum();
    }

    private static DemandChargeBuilder randomCharge(String name, Random random) {
        return charge(
                        name,
                        random.doubles(12).map(rate -> Math.floor(4 * rate) * 5).toArray())
                .hours(new DemandCharge.Window(
                        random.ints(8, 0, 24).boxed().toList(),
                        random.ints(random.nextInt(3), 0, 24).boxed().toList()))
                .ratchet(new DemandCharge.Ratchet(random.nextDouble(), random.nextInt(16)));
    }

    private static Forecast randomDay(Slots slots, Random random) {
        double size = 50 + 200 * random.nextDouble();
        return Examples.forecast(
                        slots, hour -> size * random.nextDouble(), hour -> 0, hour -> 0, hour -> random.nextDouble())
                .withPlant(PlantForecastBuilder.builder()
                        .gridMaxKw(Examples.byHour(slots, hour -> 255 + 50 * random.nextDouble()))
                        .maxKw(Map.of("battery", Examples.byHour(slots, hour -> 30 * random.nextInt(3))))
                        .build());
    }
}
