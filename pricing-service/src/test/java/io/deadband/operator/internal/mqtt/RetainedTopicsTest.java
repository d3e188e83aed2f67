package io.deadband.operator.internal.mqtt;

import static io.deadband.operator.internal.mqtt.Works.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.Json;
import io.deadband.events.internal.ClockSetting;
import io.deadband.service.internal.MarketClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetainedTopicsTest {

    private Instant wall = minute(0);

    private List<String> update(RetainedTopics topics, Map<String, Retained> wanted) {
        List<String> sent = new ArrayList<>();
        topics.update(wanted, (topic, payload, seconds) -> sent.add(topic + "=" + payload + " for " + seconds));
        return sent;
    }

    @Test
    void aMessageIsRepeatedWithWhatIsLeftOfItsTimeAndAllOthersAreTakenAway() {
        var topics = new RetainedTopics(end -> Duration.between(wall, end), () -> wall);
        Map<String, Retained> chp = Map.of("chp", new Retained("300", minute(15)));
        topics.found("chp");
        topics.found("gone");

        assertThat(update(topics, chp)).containsExactly("gone= for 1", "chp=300 for 900");
        assertThat(update(topics, chp)).isEmpty();
        wall = minute(1);
        assertThat(update(topics, chp)).containsExactly("chp=300 for 840");
        assertThat(update(topics, Map.of())).containsExactly("chp= for 1");
    }

    @ParameterizedTest
    @CsvSource({"1, 3600", "1200, 3", "100000, 1"})
    void aFastClockShortensTheExpiry(double speed, int seconds, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("clock"), Json.write(new ClockSetting(minute(0), wall, speed, null)));
        var clock = new MarketClock(Clock.fixed(wall, ZoneOffset.UTC), Optional.of(file));

        assertThat(update(
                        new RetainedTopics(clock::wallTimeUntil, () -> wall),
                        Map.of("chp", new Retained("0", minute(60)))))
                .containsExactly("chp=0 for " + seconds);
    }
}
