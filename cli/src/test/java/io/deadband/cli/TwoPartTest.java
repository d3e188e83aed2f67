package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.DayResult;
import io.deadband.files.StarterCase;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.study.backtest.OperatedDay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two-part bill, judged by what the tenants and the operator truly gain. */
class TwoPartTest {

    @TempDir
    Path scratch;

    private static Trial aiming(Trial trial, String objective) throws IOException {
        return objective.equals("welfare")
                ? trial
                : trial.edit("site.yaml", site -> site.replace("objective: welfare", "objective: " + objective));
    }

    private static void assertNobodyLoses(List<Truth> days) {
        assertThat(Truth.leastTenantGain(days)).isGreaterThan(-1e-6);
        assertThat(Truth.sum(days, Truth::operatorGain)).isPositive();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"8, 7", "24, 4", "48, 3"})
    void warmDaysSaveNearlyAllThatOrdersCouldAndNobodyLoses(int tenants, int count) throws IOException {
        Trial site = tenants == 8 ? new Trial(scratch, "estate") : Tenants.of(scratch, tenants, tenants);

        List<DayResult> days = site.solve(count);

        List<Truth> truth = Truth.of(site, days);
        List<Truth> warm = truth.subList(1, count);
        assertNobodyLoses(truth);
        assertThat(Truth.percent(warm)).isBetween(95.0, 100.1);
        assertThat(days.subList(1, count))
                .zipSatisfy(
                        warm,
                        (day, real) -> assertThat(day.savings().saved()).isCloseTo(real.saved(), withinPercentage(5)));
        Page.of("docs/performance.md")
                .states(
                        tenants + " tenants, days 2 to " + count + " |",
                        Truth.percent(warm),
                        Truth.leastTenantGain(truth),
                        Truth.sum(warm, Truth::operatorGain) / warm.size());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"welfare", "profit", "cost"})
    void underEveryObjectiveNobodyLosesAndAPriceThatMovesNobodyStays(String objective) throws IOException {
        StarterCase.write(scratch.resolve("starter"));
        Trial site = aiming(new Trial(scratch, scratch.resolve("starter").toString()), objective);

        List<DayResult> days = site.solve(3);

        assertNobodyLoses(Truth.of(site, days));
        assertThat(days).allSatisfy(day -> {
            assertThat(day.prices().cooling().toArray()).containsOnly(new double[] {0.10}, within(1e-9));
            assertThat(day.incentives().sum(Series::max)).isZero();
            assertThat(day.bills().values())
                    .allSatisfy(bill -> assertThat(bill.baselineBill()).isEqualTo(bill.referenceBill()));
            assertThat(day.totals().sales()
                            - day.bills().values().stream()
                                    .mapToDouble(bill -> bill.bill() - bill.referenceBill())
                                    .sum())
                    .isCloseTo(atTheReference(site.read(), day.day()), within(1e-6));
        });
    }

    @Test
    void withCurtailmentAloneOnlyTheSlotsThatRespondLeaveTheReference() throws IOException {
        Trial site = new Trial(scratch, "estate")
                .edit("site.yaml", file -> file.replaceAll("(?m)^ +(shift|substitute)_.*\n", ""));

        DayResult day = site.solve(2).get(1);

        for (Programme programme :
                List.of(Programme.CURTAIL_ELECTRICITY, Programme.CURTAIL_HEAT, Programme.CURTAIL_COOLING)) {
            double reference =
                    site.read().site().prices().get(programme.carrier()).meanMax();
            IntStream.range(0, 24)
                    .filter(slot -> day.responses().values().stream()
                            .allMatch(response -> response.kw().get(programme).get(slot) == 0))
                    .forEach(slot -> assertThat(
                                    day.prices().get(programme.carrier()).get(slot))
                            .as("%s, slot %d", programme, slot)
                            .isCloseTo(reference, within(1e-9)));
        }
        assertThat(day.savings().saved()).isPositive();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"welfare", "profit"})
    void itWorksWithFleetsBlocksAndThoseWhoNeverAnswer(String objective) throws IOException {
        Trial site = aiming(new Trial(scratch, "park-customers"), objective)
                .edit(
                        "site.yaml",
                        file -> file.replaceAll("(?m)^bill_(cap|floor):.*\n", "") + "\nbilling: {scheme: two_part}\n");

        List<Truth> truth = Truth.of(site, site.solve(3));

        assertNobodyLoses(truth);
        assertThat(Truth.percent(truth.subList(1, 3))).isGreaterThan(objective.equals("welfare") ? 95 : 80);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bill_cap: 1.0", "bill_floor: 1.0", "deviation: {price: 0.5}"})
    void whatBelongsToTheOtherSchemeIsRefused(String line) throws IOException {
        Trial site = new Trial(scratch, "estate").append("site.yaml", line);

        assertThat(site.run("solve")).isEqualTo(2);
        assertThat(site.said).contains(line.substring(0, line.indexOf(':')), "has no place in a two-part bill");
    }

    @ParameterizedTest
    @ValueSource(strings = {"one_part", "two_part"})
    void severalTenantsWithOnlyAShareGetANotice(String scheme) throws IOException {
        Trial shares = new Trial(Files.createDirectory(scratch.resolve("shares")), "park-mixed")
                .append("site.yaml", "billing: {scheme: " + scheme + "}");
        Trial own = new Trial(Files.createDirectory(scratch.resolve("own")), "estate");

        assertThat(List.of(shares.run("check"), own.run("check"))).containsOnly(0);
        assertThat(shares.said).contains("have only a share of the site's load");
        assertThat(own.said).doesNotContain("only a share");
    }

    @Test
    void aBacktestSellsWhatNoAggregatorHoldsAtTheReference() throws IOException {
        StarterCase.write(scratch.resolve("starter"));
        Trial site = new Trial(scratch, scratch.resolve("starter").toString());

        assertThat(site.run(
                        "backtest",
                        "--days",
                        "1",
                        "--actuals",
                        site.folder.resolve("forecast.csv").toString()))
                .as(site.said)
                .isZero();

        assertThat(site.result("operated/2026-04-14.json", OperatedDay.class)
                        .totals()
                        .sales())
                .isCloseTo(
                        site.result("2026-04-14.json", DayResult.class).totals().sales(), within(1e-6));
    }

    private static double atTheReference(Case input, LocalDate date) {
        Forecast day = input.days().stream()
                .filter(each -> each.day().equals(date))
                .findAny()
                .orElseThrow();
        return input.site().referenceTariff(day.slots()).bill(day.loadKw(), day.slots());
    }

    @Test
    void aTenantWhoWouldGainMoreAtTheReferenceTariffIsNamed() throws IOException {
        StarterCase.write(scratch.resolve("starter"));
        String byHour = IntStream.range(0, 24)
                .mapToObj(hour -> hour >= 7 && hour < 21 ? "0.30" : "0.14")
                .collect(Collectors.joining(", "));
        Trial site = new Trial(scratch, scratch.resolve("starter").toString())
                .edit(
                        "site.yaml",
                        file -> file.replace("mean_max: 0.24}", "mean_max: 0.24, reference: [" + byHour + "]}"));

        List<DayResult> days = site.solve(1);

        assertThat(Truth.of(site, days).get(0).tenantGains().get("workshop")).isNegative();
        assertThat(days.get(0).notices())
                .anyMatch(notice -> notice.matches(".*responding to the reference tariff itself: .*workshop.*"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mean_max: 0.8,|mean_max: 2.6,|lies outside its min and max",
                "billing: {scheme: two_part}|#|no bill_floor"
            })
    void termsUnderWhichSomebodyMayLoseGetANotice(String old, String edited, String notice) throws IOException {
        Trial site = new Trial(scratch, "estate").edit("site.yaml", file -> file.replace(old, edited));

        assertThat(site.run("check")).isZero();
        assertThat(site.said).contains(notice);
    }
}
