package io.deadband.operator.internal.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerAddressTest {

    @ParameterizedTest
    @CsvSource({
        "mqtt://scada_1, mqtt://scada_1:1883, ,",
        "tcp://127.0.0.1:1884/, mqtt://127.0.0.1:1884, ,",
        "mqtts://market:s%40c+r@t@[::1], mqtts://[::1]:8883, market, s@c+r@t"
    })
    void anAddressIsShownWithoutItsLogin(String url, String shown, @Nullable String user, @Nullable String password) {
        BrokerAddress address = BrokerAddress.of(Map.of("DEADBAND_MQTT_URL", url));

        assertThat(address).hasToString(shown);
        assertThat(address.user()).isEqualTo(user);
        assertThat(address.password()).isEqualTo(password);
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', DEADBAND_MQTT_URL is not set",
        "http://market:secret@scada, '', must be mqtt://",
        "mqtt://market:secret, '', must be mqtt://",
        "mqtt://market:secret%@scada, '', begins no escape",
        "mqtt://scada:70000, '', a port from",
        "mqtt://scada, ca.pem, must begin with mqtts://",
        "mqtts://scada, pom.xml, file of PEM certificates"
    })
    void aMistakeIsNamedWithoutThePassword(String url, String caFile, String words) {
        assertThatThrownBy(() -> BrokerAddress.of(Map.of("DEADBAND_MQTT_URL", url, "DEADBAND_MQTT_CA_FILE", caFile)))
                .hasMessageContaining(words)
                .hasMessageNotContaining("secret");
    }
}
