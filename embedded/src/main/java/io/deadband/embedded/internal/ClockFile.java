package io.deadband.embedded.internal;

import io.deadband.embedded.DataFolder;
import io.deadband.events.Json;
import io.deadband.events.internal.ClockSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Sets the clock of the services that are given its {@link #setting}. */
public record ClockFile(Path file) {
    public static ClockFile in(DataFolder data) throws IOException {
        return new ClockFile(data.folder("work").resolve("clock.json"));
    }

    public Map<String, String> setting() {
        return Map.of("DEADBAND_CLOCK_FILE", file.toAbsolutePath().toString().replace("${", "\\${"));
    }

    public void set(ClockSetting clock) throws IOException {
        DataFolder.writePrivately(file, Json.write(clock));
    }

    /** As it was last set, if it ever was. */
    public Optional<ClockSetting> last() throws IOException {
        return Files.exists(file)
                ? Optional.of(Json.read(Files.readAllBytes(file), ClockSetting.class))
                : Optional.empty();
    }
}
