package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.Block;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedAggregatorBuilder;
import io.deadband.customers.SimulatedFloor;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The market finds what is worth having, whatever it was told at first and whenever that changes. */
class KeepLearningTest {

    private static final String TWO_PART = "objective: welfare; billing: {scheme: two_part}";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        objective: welfare; bill_cap: 1.0                | false | 400 | 0
        objective: welfare; bill_cap: 1.0                | true  | 400 | 0
        objective: welfare; billing: {scheme: two_part}  | false | 260 | 0
        objective: welfare; billing: {scheme: two_part}  | true  | 260 | 0
        objective: welfare; billing: {scheme: two_part}  | true  | 400 | 1
        objective: profit; billing: {scheme: two_part}   | false | 400 | 1
        objective: cost; billing: {scheme: two_part}     | false | 400 | 0
        """)
    void kilnsKeepSavingAndTheirPriceIsClosedInOn(String terms, boolean together, int overKw, int apart)
            throws IOException {
        Trial site = Kilns.of(scratch, terms, together, overKw, apart);

        List<DayResult> days = site.solve(12);

        List<Truth> truth = Truth.of(site, days);
        assertThat(Truth.percent(truth)).isGreaterThan(90);
        assertThat(Truth.percent(truth.subList(4, 12))).isGreaterThan(99);
        assertThat(truth.get(11).operatorGain())
                .as("no more is paid than the kilns need")
                .isGreaterThan(0.94 * truth.get(11).saved());
        assertThat(days.get(11).savings().saved()).isCloseTo(truth.get(11).saved(), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1.4})
    void kilnsWhosePriceChangesAreFollowed(double factor) throws IOException {
        Case input = Kilns.of(scratch, TWO_PART, true, 600, 0).read();
        SimulatedAggregator before = input.simulated().get("kiln-0");
        SimulatedAggregator after = SimulatedAggregatorBuilder.builder(before)
                .blocks(before.blocks().stream()
                        .map(block -> new Block(
                                block.share(),
                                block.programme(),
                                block.fromHour(),
                                block.hours(),
                                factor * block.price()))
                        .toList())
                .build();
        var memory = new Memory();

        List<Outcome.Cleared> days = input.days().stream()
                .map(day -> {
                    var floor = new SimulatedFloor(Map.of("kiln-0", day.day().getDayOfMonth() <= 6 ? before : after));
                    var cleared = (Outcome.Cleared)
                            new Clearing(input.site(), day, Method.GD_DRPR, memory.warmStart(), floor).run();
                    memory.remember(cleared);

                    return cleared;
                })
                .toList();

        assertThat(days.subList(9, 24))
                .allSatisfy(day -> assertThat(day.savings().plantSaving()).isGreaterThan(4000));
        assertThat(days.get(23).round().quote().tariff().prices().electricity().get(17))
                .isCloseTo(factor * 1.55, withinPercentage(2));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void theCampusSavesMostOfItFromAnyMonth(int month) throws IOException {
        Trial campus = new Trial(scratch, Trial.unshipped("campus"))
                .edit("site.yaml", site -> site.replace("objective: profit", "objective: welfare\nbill_cap: 1.0"));

        List<DayResult> days =
                campus.solve(10, "--from", LocalDate.of(2016, month, 11).toString());

        assertThat(Truth.percent(Truth.of(campus, days.subList(1, 10)))).isBetween(95.0, 100.5);
    }

    @Tag("slow")
    @Test
    void aProgrammeThatBecomesWorthHavingIsFoundWithinAWeek() throws IOException {
        Trial park = new Trial(scratch, "park")
                .edit(
                        "site.yaml",
                        site -> site.replace("objective: profit", TWO_PART.replace("; ", "\n"))
                                .replaceAll("(?m)^ +(substitute|curtail)_.*\n", ""))
                .append("aggregators/la-1.yaml", "drift: [{from: 2026-04-01, until: 2026-04-03, a: 40}]");

        List<Truth> truth = Truth.of(park, park.solve(13));

        assertThat(Truth.sum(truth.subList(0, 3), Truth::saved)).isZero();
        assertThat(Truth.percent(truth.subList(10, 13))).isGreaterThan(95);
    }

    @Test
    void aDayThatTheReferenceTariffServesIsClearedThoughNoPricesAreFound() throws IOException {
        Trial park = new Trial(scratch, "park")
                .edit("site.yaml", site -> site.replace("mean_max: 0.8", "mean_max: 0.4, reference: 0.8"))
                .append("site.yaml", "bill_floor: 1.0");

        DayResult day = park.solve(1).get(0);

        assertThat(day.prices().electricity().toArray()).containsOnly(0.8);
        assertThat(day.notices()).anyMatch(notice -> notice.contains("cleared at the reference tariff"));
    }

    @Tag("slow")
    @Test
    void baselinesAHairUnderTheLoadStillGetPrices() throws IOException {
        Trial site = Tenants.of(scratch, 3, 1)
                .edit(
                        "site.yaml",
                        file -> file.replace(
                                "billing: {scheme: two_part}\nhorizon: rolling", "bill_cap: 1.0\nbill_floor: 1.0"));

        assertThat(site.solve(1).get(0).savings().saved()).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"welfare", "profit"})
    void kilnsThatTheSiteCannotDoWithoutAreOfferedMoreUntilTheyGo(String objective) throws IOException {
        Trial site = Kilns.of(scratch, TWO_PART.replace("welfare", objective), true, 200, 0)
                .edit(
                        "site.yaml",
                        file -> file.replace("max_kw: 1000", "max_kw: 1").replace("max: 3.5", "max: 1.6"));

        assertThat(site.solve(4)).hasSize(4);
    }
}
