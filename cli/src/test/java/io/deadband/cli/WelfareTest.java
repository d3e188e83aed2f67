package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Savings;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatcher;
import io.deadband.response.Answer;
import io.deadband.response.Loads;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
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

    /** What one day truly saved, the most that it could have, and what the plant costs with no market. */
    private record Saved(double truly, double atMost, double idleCost) {}

    private static double percent(List<Saved> days) {
        return 100
                * days.stream().mapToDouble(Saved::truly).sum()
                / days.stream().mapToDouble(Saved::atMost).sum();
    }

    private static double percentOfCost(List<Saved> days) {
        return 100
                * days.stream().mapToDouble(Saved::truly).sum()
                / days.stream().mapToDouble(Saved::idleCost).sum();
    }

    private Trial welfare(String name) throws IOException {
        return new Trial(scratch, name)
                .edit("site.yaml", site -> site.replace("objective: profit", "objective: welfare\nbill_cap: 1.0"));
    }

    private static List<Saved> saved(Trial trial, List<DayResult> results) {
        Case input = trial.read();
        Site site = input.site();
        return results.stream()
                .map(result -> {
                    Forecast day = input.days().stream()
                            .filter(each -> each.day().equals(result.day()))
                            .findAny()
                            .orElseThrow();
                    List<Answer> real = result.awards(site, day).stream()
                            .map(award -> new Answer(
                                    award.offer(),
                                    input.simulated()
                                            .get(award.offer().aggregator())
                                            .deliver(award)))
                            .toList();
                    double idle = cost(site, day, day.loadKw());
                    double discomfort = real.stream()
                            .mapToDouble(answer -> input.simulated()
                                    .get(answer.offer().aggregator())
                                    .discomfort(answer.offer(), answer.response()))
                            .sum();
                    return new Saved(
                            idle
                                    - cost(
                                            site,
                                            day,
                                            Loads.after(
                                                    site,
                                                    day,
                                                    real.stream()
                                                            .map(Answer::response)
                                                            .toList()))
                                    - discomfort,
                            idle - Outright.leastCost(site, day, input.simulated()),
                            idle);
                })
                .toList();
    }

    private static double cost(Site site, Forecast day, ByCarrier<Series> loadKw) {
        return Dispatcher.dispatch(site, day, loadKw).orElseThrow().netCost();
    }

    @Test
    void warmDaysOfTheParkSaveNearlyAllThatOrdersCould() throws IOException {
        Trial park = welfare("park");
        List<DayResult> warm = park.solve(7).subList(1, 7);

        List<Saved> saved = saved(park, warm);

        assertThat(percent(saved)).isBetween(97.0, 100.01);
        Page.of("docs/performance.md").states("days 2 to 7 |", percent(saved), percentOfCost(saved));
        Page.of("README.md").states("The market saves", percentOfCost(saved));
        assertThat(warm).zipSatisfy(saved, (day, truth) -> {
            Savings said = day.savings();
            assertThat(said.saved())
                    .isCloseTo(truth.truly(), withinPercentage(1))
                    .isCloseTo(said.operatorGain() + said.customerGain(), within(1e-6));
            assertThat(said.customerGain()).isNotNegative();
        });
    }

    @Test
    void aSummerOfTheCampusSavesMostOfIt() throws IOException {
        Trial campus = welfare(Trial.unshipped("campus"));

        List<Saved> saved =
                saved(campus, campus.solve(10, "--from", "2016-08-01").subList(1, 10));

        assertThat(percent(saved)).isBetween(90.0, 100.01);
        Page.of("docs/performance.md").states("10 August |", percent(saved), percentOfCost(saved));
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

        List<Saved> saved = saved(park, park.solve(28));

        assertThat(percent(saved.subList(21, 28))).isGreaterThan(98).isGreaterThan(percent(saved.subList(0, 1)) + 1);
        Page.of("docs/performance.md")
                .states("days 22 to 28 |", percent(saved.subList(21, 28)), percentOfCost(saved.subList(21, 28)));
    }

    @Test
    void aFloorAtTheCapKeepsTheLevelOfThePrices() throws IOException {
        DayResult day =
                welfare("park").append("site.yaml", "bill_floor: 1.0").solve(2).get(1);

        Bill bill = day.bills().get("la-1");
        assertThat(bill.baselineBill()).isCloseTo(bill.referenceBill(), within(1e-3));
        assertThat(day.savings().saved()).isGreaterThan(700);
    }

    @Test
    void whereNobodyRespondsTheTariffIsTheReference() throws IOException {
        Trial park = welfare("park")
                .edit(
                        "site.yaml",
                        site -> site.replaceAll("(?m)^ +(substitute_|\\w+_electricity|\\w+_cooling).*\n", ""));

        DayResult day = park.solve(2).get(1);

        assertThat(day.prices().electricity().toArray()).containsOnly(new double[] {0.8}, within(1e-9));
        assertThat(day.prices().cooling().toArray()).containsOnly(new double[] {0.46}, within(1e-9));
    }
}
