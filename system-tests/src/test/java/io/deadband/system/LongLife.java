package io.deadband.system;

import io.deadband.embedded.Server;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./deadband soak --life [SEED [DAYS]]}: a site's life on two replicas, with kills of every server. */
class LongLife {
    @Test
    void nothingIsSkippedRepeatedOrChanged(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        long seed = Long.getLong("soak.seed", 1);
        int days = Integer.getInteger("soak.days", 730);
        try (var market = new Clocked(folder, 2, Instant.parse("2027-02-20T09:10:00Z"), Map.of())) {
            List<Server> victims = new ArrayList<>(market.servers);
            victims.addAll(List.of(market.rig.kafka, market.rig.database));

            Map<String, Integer> happened = new Life(market, seed, victims, 60).live(days);

            market.rig.assertRebuiltRowForRow();
            System.out.printf(
                    "Seed %d: %d days, %s. Every rule held, and the journal replays.%n", seed, days, happened);
        }
    }
}
