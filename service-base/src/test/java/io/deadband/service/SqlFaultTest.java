package io.deadband.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlFaultTest {
    @ParameterizedTest
    @CsvSource({
        "08006, OUTAGE",
        "57P01, OUTAGE",
        "53100, OUTAGE",
        ", OUTAGE",
        "22003, BAD_DATA",
        "22008, BAD_DATA",
        "23514, BAD_DATA",
        "P0001, BAD_DATA",
        "40P01, OTHER",
        "42P01, OTHER"
    })
    void theStateDecidesHoweverDeepItLies(String state, SqlFault fault) {
        assertThat(SqlFault.of(new RuntimeException(
                        new SQLException("the pool's", null, new SQLException("the driver's", state)))))
                .contains(fault);
    }

    @Test
    void aFailureWithNoDatabaseInItIsNone() {
        assertThat(SqlFault.of(new IllegalStateException(new IOException()))).isEmpty();
    }
}
