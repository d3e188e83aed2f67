package io.deadband.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemsTest {
    @ParameterizedTest
    @CsvSource({"08001, 503", "22003, 500", "42P01, 500"})
    void onlyAnOutageIsCalledOne(String state, int status) {
        assertThat(new Problems()
                        .failed(new RuntimeException(new SQLException("why", state)))
                        .getStatus())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"+999999999-01-01", "-0001-01-01", "0000-01-01", "2026-02-30", "today", ""})
    void aDayThatPostgresqlCannotHoldIsTheCallersMistake(String day) {
        assertThatThrownBy(() -> Parameters.date("day", day)).hasMessageContaining("must be a date");
    }
}
