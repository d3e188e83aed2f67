package io.deadband.operator.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.Entry;
import java.time.Instant;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RejectionBudgetTest {
    private static Entry.Source message(long offset) {
        return new Entry.Source("a", 0, offset, Instant.EPOCH);
    }

    @Test
    void aMessageThatIsReadAgainAndAgainKeepsItsEntryAndCostsOne() {
        var budget = new RejectionBudget();
        for (int attempt = 0; attempt < 2 * RejectionBudget.BURST; attempt++) {
            assertThat(budget.takeEntry(message(0), Instant.EPOCH)).hasValue(0);
        }

        assertThat(budget.takeEntry(message(1), Instant.EPOCH)).hasValue(0);
    }

    @Test
    void aYearOfFloodingEarnsTheStatedEntriesAndEveryRejectionIsCounted() {
        var budget = new RejectionBudget();
        long entries = 0;
        long counted = 0;
        int minutes = 365 * 24 * 60;
        for (int minute = 0; minute < minutes; minute++) {
            OptionalLong before = budget.takeEntry(message(minute), Instant.ofEpochSecond(60L * minute));
            entries += before.isPresent() ? 1 : 0;
            counted += before.orElse(-1) + 1;
        }

        assertThat(entries).isBetween(199L + 365 * 24, 200L + 365 * 24);
        assertThat(counted).isBetween(minutes - 61L, (long) minutes);
    }
}
