package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The histories in {@code inputs/}, each held to its {@code expect.md}. */
class LearnInputsTest {
    @TempDir
    Path scratch;

    @Test
    void aTotalWithNoLabelIsLeftOut() throws IOException {
        Trial trial = Trial.ofInput(scratch, "learn-unlabelled-total");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(trial.said).contains("line 338 is a total, and is left out");
        String printed = trial.printed;
        List<String> predicted = predictions(trial);

        assertThat(trial.edit("command", line -> line.replace("history", "clean"))
                        .runItsCommand())
                .isZero();
        assertThat(printed).isEqualTo(trial.printed).contains("-12.8%");
        assertThat(predicted).isEqualTo(predictions(trial));
    }

    private static List<String> predictions(Trial trial) throws IOException {
        return Files.readAllLines(trial.out.resolve("predictions.csv"));
    }

    @Test
    void afterAShutdownTheBaselineStaysWithinTheLoadsSeenAndTheResponseIsFound() throws IOException {
        Trial trial = Trial.ofInput(scratch, "learn-after-shutdown");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();

        assertThat(predictions(trial).stream().skip(1).map(row -> Double.valueOf(row.split(",", -1)[1])))
                .hasSize(26 * 24)
                .allSatisfy(baselineKw -> assertThat(baselineKw).isBetween(70.0, 600.0));
        JsonNode change = trial.result("learn.json", JsonNode.class).findValue("change_percent");
        assertThat(change.get("value").doubleValue()).isCloseTo(-10, within(2.0));
        assertThat(change.get("high").doubleValue()).isNegative();
    }
}
