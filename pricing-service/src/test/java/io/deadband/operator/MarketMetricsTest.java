package io.deadband.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarketMetricsTest {
    @Test
    void aSiteThatIsAddedLaterCountsFromZero(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("north.yaml"), Trio.yaml("north"));
        var sites = new Sites(folder, true);
        var registry = new SimpleMeterRegistry();
        var unused = new MarketMetrics(registry, sites);

        Files.writeString(folder.resolve("south.yaml"), Trio.yaml("south"));
        sites.refresh();

        assertThat(registry.get("deadband.clearings")
                        .tags("site", "south", "status", "failed")
                        .counter()
                        .count())
                .isZero();
    }
}
