package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.DayResult;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The opening states in {@code inputs/}, each held to its {@code expect.md}. */
class StateInputsTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state-idle-engine-reads-above-zero | 3072.45 | 0.3 is far below min_kw, which is 200, so engine is taken to be off
            state-just-above-rating | 2413.50 | 401.3 is above max_kw, which is 400, by no more than a meter's error
            """)
    void aReadingNearALimitGivesTheCleanResultAndANotice(String input, double profit, String notice)
            throws IOException {
        Trial trial = Trial.ofInput(scratch, input);

        DayResult measured = trial.solve(
                        1, "--state", trial.folder.resolve("state.yaml").toString())
                .get(0);
        assertThat(trial.said).contains("state.yaml, line 2, plant[0].kw: " + notice);
        DayResult clean = trial.solve(
                        1, "--state", trial.folder.resolve("clean.yaml").toString())
                .get(0);

        assertThat(trial.said).doesNotContain("plant[0].kw");
        assertThat(measured.dispatch()).isEqualTo(clean.dispatch());
        assertThat(measured.totals().profit()).isCloseTo(profit, within(0.005));
    }

    @Test
    void aPeakThatIsGivenForAMonthThatHasNotBegunGetsANotice() throws IOException {
        Trial trial = Trial.ofInput(scratch, "peak-carried-into-new-month");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(trial.said).contains("initial_peak_kw gives a peak of 900 kW for a month that has not begun");

        assertThat(trial.solve(2).get(1).totals().demandCharge()).isCloseTo(7728, within(0.005));
        assertThat(trial.said).doesNotContain("initial_peak_kw");

        trial.edit("site.yaml", site -> site.replace("initial_peak_kw: 900\n", ""));
        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(trial.said).doesNotContain("initial_peak_kw");
        assertThat(trial.result("2026-05-01.json", DayResult.class).totals().demandCharge())
                .isCloseTo(7728, within(0.005));
    }
}
