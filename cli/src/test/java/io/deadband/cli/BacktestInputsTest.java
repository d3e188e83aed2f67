package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The backtests in {@code inputs/}, each held to its {@code expect.md}. */
class BacktestInputsTest {
    @TempDir
    Path scratch;

    private static JsonNode total(Trial trial, String way) throws IOException {
        return trial.result("backtest.json", JsonNode.class).at("/total/" + way);
    }

    @Test
    void whatTheActualsLeaveOutIsAsForecast() throws IOException {
        Trial trial = Trial.ofInput(scratch, "actuals-of-load-only");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();

        assertThat(total(trial, "operated").get("cost").asDouble()).isCloseTo(1946.43, within(0.005));
        assertThat(trial.said)
                .contains("as forecast: pv_kw, grid_price")
                .doesNotContain("actuals.csv: there is no column");
    }

    @Test
    void heatIsNotSpiltToServeCooling() throws IOException {
        Trial trial = Trial.ofInput(scratch, "heat-with-nowhere-to-go");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();

        for (String way : List.of("operated", "following_plan", "hindsight")) {
            assertThat(total(trial, way).get("spilt_kwh").asDouble()).isZero();
            assertThat(total(trial, way).get("unserved_kwh").asDouble()).isCloseTo(2160, within(0.01));
        }
        assertThat(trial.printed).contains("Spilt kWh");
    }

    @Test
    void aStoreSinksBelowItsLowestLevelByItsOwnLoss() throws IOException {
        Trial trial = Trial.ofInput(scratch, "store-floor-after-trip");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();

        assertThat(total(trial, "operated").get("unserved_kwh").asDouble()).isCloseTo(190.6, within(10.0));
    }
}
