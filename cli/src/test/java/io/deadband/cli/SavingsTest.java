package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Totals;
import io.deadband.clearing.WarmStart;
import io.deadband.customers.SimulatedFloor;
import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Statement;
import io.deadband.delivery.internal.Restatement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.response.Stimuli;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The market says only what was really saved. */
class SavingsTest {

    @TempDir
    Path scratch;

    private record StatementFile(Outturn outturn) {}

    private static List<Outturn> outturns(Trial trial, List<DayResult> days) throws IOException {
        List<Outturn> all = new ArrayList<>();
        for (DayResult day : days) {
            all.add(trial.result("statements/" + day.day() + ".json", StatementFile.class)
                    .outturn());
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed", "gd-drpr-paper"})
    void aMethodThatCannotKnowTheSavingGivesNone(String method) throws IOException {
        var park = new Trial(scratch, "park").append("site.yaml", "negotiation: {max_rounds: 1}");

        assertThat(park.solve(1, "--method", method).get(0).savings()).isNull();
        assertThat(park.said).contains("No saving is given under " + method).doesNotContain("was saved");
    }

    @Test
    void aSiteThatAsksNobodyPrintsNoError() throws IOException {
        Trial park = new Trial(scratch, "park")
                .edit("site.yaml", site -> site.replace("share: 1.0", "share: 1.0\n    answers: false"));

        park.solve(1);

        assertThat(park.printed + park.said).doesNotContain("0.000%", "0.0%  ", ": MAPE");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, 'Perfect meters |'", "7, '7% error |'"})
    void theMetersShowWhatWasSavedWhenPromisesAreBroken(int noisePercent, String row) throws IOException {
        var estate = new Trial(scratch, "estate");
        List<String> ids =
                estate.read().site().aggregators().stream().map(Aggregator::id).toList();
        for (int index = 0; index < ids.size(); index++) {
            String own = "meter_noise: {percent: %d, seed: %d}\ndelivers: %s"
                    .formatted(noisePercent, index, index < 2 ? 0 : index < 4 ? 0.5 : 1);
            estate.append("aggregators/" + ids.get(index) + ".yaml", own);
        }

        List<DayResult> days = estate.solve(7, "--cold");

        List<Outturn> shown = outturns(estate, days);
        double truth = Truth.sum(Truth.of(estate, days), Truth::saved);
        double saved = shown.stream().mapToDouble(Outturn::saved).sum();
        double margin = Math.sqrt(shown.stream()
                .mapToDouble(day -> day.savedMargin() * day.savedMargin())
                .sum());
        assertThat(saved).isCloseTo(truth, within(margin + 0.02 * truth));
        assertThat(estate.said).contains("The meters show a saving of");
        Page.of("docs/performance.md")
                .states(
                        row,
                        days.stream().mapToDouble(day -> day.savings().saved()).sum(),
                        truth,
                        saved,
                        margin);
    }

    @Test
    void loadBeyondTheForecastCostsThePlant() throws IOException {
        var park = new Trial(scratch, "park");
        Case input = park.read();
        Forecast forecast = input.days().get(0);
        var day = (Outcome.Cleared) new Clearing(
                        input.site(), forecast, Method.GD_DRPR, WarmStart.COLD, new SimulatedFloor(input.simulated()))
                .run();
        ByCarrier<Series> plannedKw = day.round().confirmedLoadKw();
        DoubleFunction<Double> cost = extraKw -> Restatement.of(input.site(), forecast, Stimuli.GAIN, day)
                .by(Statement.of(
                        day.round().commitments(),
                        SimulatedMeters.readings(
                                "la-1",
                                forecast.slots(),
                                new ByCarrier<>(
                                        plannedKw.electricity().map(kw -> kw + extraKw),
                                        plannedKw.heat(),
                                        plannedKw.cooling())),
                        input.site()))
                .orElseThrow()
                .plantCost();
        Totals planned = day.settlement().totals();

        assertThat(cost.apply(0)).isCloseTo(planned.cost() - planned.incentives(), within(0.01));
        assertThat(cost.apply(100) - cost.apply(0))
                .isCloseTo(100 * (forecast.gridPrice().sum() + 24 * 0.25 * 0.58), withinPercentage(10));
    }
}
