package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Savings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code objective: welfare}, judged by the customers' true discomfort, which the operator never sees. */
@Tag("slow")
class WelfareTest {
    @TempDir
    Path scratch;

    private Trial welfare(String name) throws IOException {
        return new Trial(scratch, name)
                .edit("site.yaml", site -> site.replace("objective: profit", "objective: welfare\nbill_cap: 1.0"));
    }

    @Test
    void warmDaysOfTheParkSaveNearlyAllThatOrdersCould() throws IOException {
        Trial park = welfare("park");
        List<DayResult> warm = park.solve(7).subList(1, 7);

        List<Truth> saved = Truth.of(park, warm);

        assertThat(Truth.percent(saved)).isBetween(97.0, 100.01);
        Page.of("docs/performance.md")
                .states("`park`, days 2 to 7 |", Truth.percent(saved), Truth.percentOfCost(saved));
        Page.of("README.md").states("The saving is small:", Truth.percentOfCost(saved));
        assertThat(warm).zipSatisfy(saved, (day, truth) -> {
            Savings said = day.savings();
            assertThat(said.saved())
                    .isCloseTo(truth.saved(), withinPercentage(1))
                    .isCloseTo(said.operatorGain() + said.customerGain(), within(1e-6));
            assertThat(said.customerGain()).isNotNegative();
        });
    }

    @Test
    void aSummerOfTheCampusSavesMostOfIt() throws IOException {
        Trial campus = welfare(Trial.unshipped("campus"));

        List<Truth> saved =
                Truth.of(campus, campus.solve(10, "--from", "2016-08-01").subList(1, 10));

        assertThat(Truth.percent(saved)).isBetween(90.0, 100.01);
        Page.of("docs/performance.md").states("10 August |", Truth.percent(saved), Truth.percentOfCost(saved));
    }

    @Test
    void aParkWithNothingButNoisyMetersComesCloseWithinAMonth() throws IOException {
        Trial park = welfare("park")
                .edit("site.yaml", site -> site.replace("share: 1.0", "share: 1.0\n    answers: false"))
                .append("aggregators/la-1.yaml", "meter_noise: {percent: 2, seed: 1}")
                .edit(
                        "forecast.csv",
                        days -> days
                                + days.lines()
                                        .skip(1)
                                        .map(row -> LocalDate.parse(row.substring(0, 10))
                                                        .plusDays(14) + row.substring(10) + "\n")
                                        .collect(Collectors.joining()));

        List<Truth> saved = Truth.of(park, park.solve(28));

        assertThat(Truth.percent(saved.subList(21, 28)))
                .isGreaterThan(98)
                .isGreaterThan(Truth.percent(saved.subList(0, 1)) + 1);
        Page.of("docs/performance.md")
                .states(
                        "days 22 to 28 |",
                        Truth.percent(saved.subList(21, 28)),
                        Truth.percentOfCost(saved.subList(21, 28)));
    }

    @Test
    void aFloorAtTheCapKeepsTheLevelOfThePrices() throws IOException {
        DayResult day =
                welfare("park").append("site.yaml", "bill_floor: 1.0").solve(2).get(1);

        Bill bill = day.bills().get("la-1");
        assertThat(bill.baselineBill()).isCloseTo(bill.referenceBill(), within(1e-3));
        assertThat(day.savings().saved()).isGreaterThan(400);
    }

    @Test
    void whereNobodyRespondsTheTariffIsTheReference() throws IOException {
        Trial park = welfare("park")
                .edit(
                        "site.yaml",
                        site -> site.replaceAll("(?m)^ +(substitute_|\\w+_electricity|\\w+_cooling).*\n", ""))
                .append("aggregators/la-1.yaml", "drift: [{from: 2026-04-01, a: 10}]");

        DayResult day = park.solve(2).get(1);

        assertThat(day.prices().electricity().toArray()).containsOnly(new double[] {0.8}, within(1e-9));
        assertThat(day.prices().cooling().toArray()).containsOnly(new double[] {0.46}, within(1e-9));
    }
}
