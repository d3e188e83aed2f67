package io.deadband.embedded;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** The user's settings that an embedded pricing-service gets: those of the plant's broker and of the feed of grid prices. */
final class OutsideSettings {

    private OutsideSettings() {}

    /** A file's path is made absolute, since the service runs in another folder. */
    static Map<String, String> among(Map<String, String> environment) {
        return environment.entrySet().stream()
                .filter(setting -> setting.getKey().matches("DEADBAND_(MQTT|ENTSOE)_.+")
                        && !setting.getValue().isEmpty())
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        setting -> setting.getKey().endsWith("_FILE")
                                ? Path.of(setting.getValue()).toAbsolutePath().toString()
                                : setting.getValue()));
    }
}
