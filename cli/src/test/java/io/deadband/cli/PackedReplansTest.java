package io.deadband.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.internal.PackedReplans;
import io.deadband.operation.Channel;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Update;
import io.deadband.plant.Replanner;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackedReplansTest {
    @Test
    void aDayOfReplansTakesUnderAFifthOfTheBytesAndComesBackExactly(@TempDir Path scratch) throws IOException {
        var trial = new Trial(scratch, "park");
        DayResult cleared = trial.solve(1).get(0);
        Case park = trial.read();
        Site site = park.site();
        Forecast forecast = park.days().get(0);
        var random = new Random(1);
        Forecast actual = Channel.put(
                forecast, channel -> channel.in(forecast).map(kw -> kw * (1 + 0.03 * random.nextGaussian())));
        var rule = new ErrorRule(forecast.slots(), List.of());
        var planner = new Replanner();
        DayPlan plan = DayPlan.dayAhead(
                site, forecast, cleared.rounds().get(cleared.settledRound() - 1).confirmedLoadKw(), cleared.dispatch());
        UUID clearing = new UUID(1, 1);
        Map<UUID, DayPlan> stored = new HashMap<>();
        PackedReplans.Base base = null;
        int plainBytes = 0;
        int packedBytes = 0;

        for (int slot = 0; slot < forecast.slots().count(); slot++) {
            var update = new Update(slot, List.of(Measurement.of(actual, slot)), null, Map.of(), null);
            plan = plan.after(update, site, rule, planner);
            var news = new Entry.Updated(new UUID(2, slot), site.id(), forecast.day(), update);
            var answer = new Entry.Replanned(news.id(), site.id(), forecast.day(), Instant.EPOCH, clearing, plan, null);
            Entry.UpdatedPacked packedNews = PackedReplans.pack(news);
            Entry.ReplannedPacked packedAnswer = PackedReplans.pack(answer, base);

            Entry.Replanned unpacked = PackedReplans.unpack(packedAnswer, stored::get);
            assertThat(PackedReplans.unpack(packedNews)).isEqualTo(news);
            assertThat(Json.write(unpacked)).isEqualTo(Json.write(Json.read(Json.write(answer), Entry.class)));

            stored.put(news.id(), requireNonNull(unpacked.plan()));
            base = new PackedReplans.Base(news.id(), plan);
            plainBytes += Json.write(news).length + Json.write(answer).length;
            packedBytes += Json.write(packedNews).length + Json.write(packedAnswer).length;
        }

        assertThat(packedBytes).isLessThan(plainBytes / 5);
    }
}
