package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drift is reported where customers change, and not where no curve fits them exactly. */
@Tag("slow")
class DriftTest {
    @TempDir
    Path scratch;

    private static Set<String> drifted(Trial trial) {
        Case input = trial.read();
        var memory = new Memory();
        Set<String> drifted = new TreeSet<>();
        for (Forecast day : input.days()) {
            var cleared = (Outcome.Cleared) new Clearing(
                            input.site(),
                            day,
                            Method.GD_DRPR,
                            memory.warmStart(),
                            new SimulatedFloor(input.simulated()))
                    .run();
            memory.remember(cleared);
            cleared.rounds().get(cleared.rounds().size() - 1).positions().stream()
                    .filter(position -> position.revised().thresholds().values().stream()
                            .anyMatch(thresholds -> thresholds.fit().drifted()))
                    .forEach(position -> drifted.add(position.aggregator() + " " + day.day()));
        }
        return drifted;
    }

    @Test
    void unlikeCustomersWhoNeverChangeShowNone() throws IOException {
        assertThat(drifted(new Trial(scratch, "park-mixed"))).isEmpty();
    }

    @Test
    void aChangeShowsOnItsDayAndNoiseDoesNot() throws IOException {
        Trial trial = new Trial(scratch, "park-mixed")
                .append("aggregators/la-2.yaml", "drift: [{from: 2026-04-08, a: 1.3, b: 1.3}]")
                .append("aggregators/la-3.yaml", "noise: {percent: 5, seed: 1}");

        assertThat(drifted(trial)).containsExactly("la-2 2026-04-08");
    }
}
