package io.deadband.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutsideSettingsTest {

    @Test
    void onlyThoseOfThePlantAndThePriceFeedArePassedOn() {
        assertThat(OutsideSettings.among(Map.of(
                        "DEADBAND_MQTT_URL",
                        "mqtts://scada",
                        "DEADBAND_MQTT_CA_FILE",
                        "ca.pem",
                        "DEADBAND_MQTT_USER",
                        "",
                        "DEADBAND_ENTSOE_TOKEN",
                        "t",
                        "DEADBAND_SITES",
                        "elsewhere")))
                .isEqualTo(Map.of(
                        "DEADBAND_MQTT_URL", "mqtts://scada",
                        "DEADBAND_MQTT_CA_FILE",
                                Path.of("ca.pem").toAbsolutePath().toString(),
                        "DEADBAND_ENTSOE_TOKEN", "t"));
    }
}
