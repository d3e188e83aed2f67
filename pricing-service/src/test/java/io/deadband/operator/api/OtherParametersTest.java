package io.deadband.operator.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherParametersTest {
    @ParameterizedTest
    @ValueSource(strings = {"dry_run", "dry-run", "dryRun", "DRY_RUN", "dry"})
    void aDryRunIsNeverIgnored(String name) {
        Map<String, List<String>> given = Map.of(name, List.of("false", "true"));

        assertThat(of(given, Map.of()).dryRun()).isTrue();
        assertThat(of(Map.of(), given).dryRun()).isTrue();
        assertThatThrownBy(() -> of(Map.of(name, List.of("yes")), Map.of())).hasMessageContaining("true or false");
    }

    @Test
    void anUnknownNameGetsANotice() {
        OtherParameters other = of(Map.of("day", List.of("1"), "from", List.of("x")), Map.of("prices", List.of("")));

        assertThat(other.dryRun()).isFalse();
        assertThat(other.notices())
                .hasSize(2)
                .anyMatch(notice -> notice.contains("\"day\"") && notice.contains("days"))
                .anyMatch(notice -> notice.contains("\"prices\"") && notice.contains("grid_prices"));
    }

    private static OtherParameters of(Map<String, List<String>> query, Map<String, List<String>> form) {
        return OtherParameters.of(query, ForecastResource.IN_QUERY, form, ForecastResource.IN_FORM);
    }
}
