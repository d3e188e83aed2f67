package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.deadband.site.Site;
import io.deadband.study.backtest.OperatedDay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A utility's rate, from its file to a month's bill. */
class TariffsTest {

    @TempDir
    Path scratch;

    private static String schedule(IntBinaryOperator period) {
        return IntStream.range(0, 12)
                .mapToObj(month -> IntStream.range(0, 24)
                        .map(hour -> period.applyAsInt(month, hour))
                        .boxed()
                        .toList())
                .toList()
                .toString();
    }

    /** A made-up rate, whose window moves with the season. */
    private static String rate(String more) {
        String weekdays = schedule((month, hour) -> hour == (month < 6 ? 8 : 17) ? 1 : 0);
        String weekends = schedule((month, hour) -> 0);
        return """
                {"items": [{"name": "Large\\nid: x", "eiaid": 1, %s
                 "energyratestructure": [[{"rate": 0.1, "adj": 0.02}], [{"rate": 0.5, "max": 100}, {"rate": "0.2", "sell": 0.03}]],
                 "energyweekdayschedule": %2$s, "energyweekendschedule": %3$s,
                 "fueladjustmentsmonthly": [0.01, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
                 "demandratestructure": [[{"rate": 0}], [{"rate": 7, "adj": 0.1}]],
                 "demandweekdayschedule": %2$s, "demandweekendschedule": %3$s,
                 "flatdemandstructure": [[{"rate": 3}]], "lookbackpercent": 0.8, "lookbackrange": 11}]}""".formatted(more, weekdays, weekends);
    }

    private Trial rolling() throws IOException {
        return new Trial(scratch, "park").append("site.yaml", "horizon: rolling");
    }

    private int importRate(Trial trial, String json) throws IOException {
        return trial.execute(Stream.of(
                "tariff", Files.writeString(scratch.resolve("rate.json"), json).toString()));
    }

    @Test
    void aRateBecomesKeysThatASiteTakesAndTheRestIsNamed() throws IOException {
        Trial trial = rolling();

        assertThat(importRate(
                        trial,
                        rate("\"mincharge\": 40, \"coincidentratestructure\": [[{\"rate\": 2}]], \"invented\": true,")))
                .isZero();

        assertThat(trial.said)
                .contains(
                        "mincharge 40",
                        "coincidentratestructure",
                        "invented true",
                        "eiaid",
                        "2 tiers of energyratestructure[1]",
                        "energyratestructure[1].sell 0.03");
        Site site = trial.append("site.yaml", trial.printed).read().site();
        assertThat(site.automation().gridPrice().weekdays().get(0).values().between(7, 10))
                .isEqualTo(Series.of(0.13, 0.21, 0.13));
        assertThat(site.automation().gridPrice().weekends().get(6)).isEqualTo(Hourly.constant(0.12));
        assertThat(site.terms().rolling().demandCharges())
                .extracting(
                        each -> each.perKw().get(0),
                        each -> each.perKw().get(6),
                        each -> each.hours().weekends().size(),
                        each -> each.hours().weekdays().get(0),
                        each -> each.ratchet().share())
                .containsExactly(tuple(3.0, 3.0, 24, 0, 0.8), tuple(7.1, 0.0, 0, 8, 0.0), tuple(0.0, 7.1, 0, 17, 0.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "}]} | '' | is not JSON",
                "}]} | }, {}]} | lists 2 rates",
                "structure | '' | has no energyratestructure",
                "\"energyweekendschedule | \"other | energyweekendschedule: is missing",
                ", 1, 0 | , 2, 0 | 2 is none of the periods, which are 0 to 1",
                "\"rate\": 3 | \"rate\": \"three\" | flatdemandstructure[0]: \"three\" is not a number"
            })
    void aBrokenRateIsRefusedByItsField(String sound, String broken, String cause) throws IOException {
        Trial trial = rolling();

        assertThat(importRate(trial, rate("").replace(sound, broken))).isEqualTo(2);

        assertThat(trial.said).contains(cause);
        assertThat(trial.printed).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hours: [13, 24] | hours[1]: 24 is above 23",
                "hours: {weekday: [13]} | Did you mean weekdays?",
                "hours: [] | has no hour",
                "hours: [0, 0, 1, 1] | has an hour twice",
                "ratchet: {share: 75, months: 11} | Did you mean 0.75?",
                "period: year, ratchet: {share: 0.5, months: 11} | is for a charge by the month",
                "initial_peaks_kw: {March: 400} | is not a month"
            })
    void aMistakeInAChargeIsNamed(String keys, String cause) throws IOException {
        Trial trial = rolling().append("site.yaml", "demand_charges: [{name: a, per_kw: 10, " + keys + "}]");

        assertThat(trial.run("check")).isEqualTo(2);
        assertThat(trial.said).contains(cause);
    }

    @Test
    void measuredPeaksWinOverTheSitesAndTheRatchetCountsBoth() throws IOException {
        Trial trial = rolling()
                .append(
                        "site.yaml",
                        "demand_charges: [{name: a, per_kw: 2, ratchet: {share: 0.5, months: 2}, initial_peaks_kw: {2026-01: 90000, 2026-02: 6000, 2026-03: 80000}}]");
        Path state = Files.writeString(scratch.resolve("state.yaml"), "demand_peaks_kw: {a: {2026-03: 5000}}");

        assertThat(trial.solve(2, "--state", state.toString()))
                .extracting(day -> day.totals().demandCharge())
                .containsExactly(2 * 0.5 * 6_000, 0.0);

        Files.writeString(state, "demand_peaks_kw: {b: {2026-05: 1}}");
        assertThat(trial.run("solve", "--state", state.toString())).isEqualTo(2);
        assertThat(trial.said).contains("is none of the site's demand_charges", "has not begun");
    }

    @ParameterizedTest
    @CsvSource({"2026-12: 800, which has not begun", "2026-03: 580000, Check that it is not in W"})
    void anUnlikelyPeakGetsANotice(String peak, String notice) throws IOException {
        Trial trial = rolling()
                .append(
                        "site.yaml",
                        "demand_charges: [{name: a, per_kw: 2, period: year, initial_peaks_kw: {" + peak + "}}]");

        assertThat(trial.solve(1).get(0).notices()).anyMatch(words -> words.contains(notice));
    }

    @Test
    void theNewColumnsHoldInTheClearingAndInABacktest() throws IOException {
        Trial trial = new Trial(scratch, "works")
                .edit(
                        "forecast.csv",
                        csv -> csv.lines()
                                .map(row -> row
                                        + (row.startsWith("time")
                                                ? ",Grid max (MW),grid_g_per_kwh,battery.max_kw"
                                                : ",0.12,100,5"))
                                .collect(Collectors.joining("\n")));

        Dispatch cleared = trial.solve(1).get(0).dispatch();
        assertThat(trial.read().days().get(0).plant().gridKgPerKwh()).isEqualTo(Series.constant(24, 0.1));
        assertThat(trial.run(
                        "backtest",
                        "--days",
                        "1",
                        "--actuals",
                        trial.folder.resolve("forecast.csv").toString()))
                .as(trial.said)
                .isZero();

        for (Dispatch plan : List.of(
                cleared,
                trial.result("operated/2026-06-01.json", OperatedDay.class).dispatch())) {
            var battery = (Dispatch.Storing) plan.units().get("battery");
            assertThat(plan.gridKw().max()).isCloseTo(120, within(1e-6));
            assertThat(battery.chargeKw().plus(battery.dischargeKw()).max()).isCloseTo(5, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "entergy-arkansas-lps-tou, 4, fixedmonthlycharge",
        "pge-e20, 4, demandratchetpercentage",
        "sce-gs2-tou-b, 3, demandattrs"
    })
    void aRealRateIsRead(String name, int charges, String leftOut) throws IOException {
        Trial trial = rolling();

        assertThat(importRate(trial, realRate(name))).isZero();

        assertThat(trial.said).contains("left out: " + leftOut);
        assertThat(trial.append("site.yaml", trial.printed)
                        .read()
                        .site()
                        .terms()
                        .rolling()
                        .demandCharges())
                .hasSize(charges);
    }

    @Test
    @Tag("slow")
    void stanfordsAugustUnderEntergysWindowsCostsLittleMoreThanWithHindsight() throws IOException {
        Trial trial = new Trial(scratch, Trial.unshipped("stanford"));
        importRate(trial, realRate("entergy-arkansas-lps-tou"));
        trial.edit("site.yaml", site -> site.replaceAll("demand_charge_per_kw.*", "") + trial.printed)
                .edit("forecast.csv", csv -> csv.replaceAll("(?m),[^,\\r\\n]*$", ""));

        assertThat(trial.run(
                        "backtest",
                        "--from",
                        "2016-08-01",
                        "--days",
                        "31",
                        "--actuals",
                        trial.folder.resolve("forecast.csv").toString()))
                .as(trial.said)
                .isZero();

        JsonNode total = trial.result("backtest.json", JsonNode.class).get("total");
        double above = total.at("/operated/cost").asDouble()
                        / total.at("/hindsight/cost").asDouble()
                - 1;
        assertThat(above).isBetween(0.0, 0.006);
        Page.of("docs/performance.md").states("August costs", 100 * above);
    }

    private static String realRate(String name) throws IOException {
        return Files.readString(Path.of(Trial.unshipped("../data/tariffs"), name + ".json"));
    }
}
