package io.deadband.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachedAtTest {
    @ParameterizedTest
    @CsvSource({
        "https://market.example.org/v1/sites?a=b, https://market.example.org",
        "http://localhost:8081, http://localhost:8081",
        "http://[::1]:8081/, http://[::1]:8081",
        "javascript:alert(1),",
        "https://a@b/,",
        "http://a b/,",
        ","
    })
    void onlyAPlainAddressIsLinkedTo(String url, String origin) {
        assertThat(ReachedAt.originOf(url).orElse(null)).isEqualTo(origin);
    }
}
