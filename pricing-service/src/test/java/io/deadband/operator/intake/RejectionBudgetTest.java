package io.deadband.operator.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RejectionBudgetTest {
    @Test
    void aYearOfFloodingEarnsTheStatedEntriesAndEveryRejectionIsCounted() {
        var budget = new RejectionBudget();
        long entries = 0;
        long counted = 0;
        int minutes = 365 * 24 * 60;
        for (int minute = 0; minute < minutes; minute++) {
            OptionalLong before = budget.takeEntry(Instant.ofEpochSecond(60L * minute));
            entries += before.isPresent() ? 1 : 0;
            counted += before.orElse(-1) + 1;
        }

        assertThat(entries).isBetween(199L + 365 * 24, 200L + 365 * 24);
        assertThat(counted).isBetween(minutes - 61L, (long) minutes);
    }
}
