package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Stanford's plant in 2016, after de Chalendar, Glynn and Benson. The data is theirs and is not shipped, so this runs only
 * where the case is at hand.
 */
@Tag("slow")
class StanfordTest {

    /** The least that the year can cost in this model, by one linear program over all of it. */
    private static final double WITH_HINDSIGHT = 10_856_431;

    @Test
    void theYearCostsLittleMoreThanWithHindsight(@TempDir Path scratch) throws IOException {

        List<DayResult> year = new Trial(scratch, Trial.unshipped("stanford")).solve(365);

        assertThat(year).hasSize(365).allMatch(day -> day.totals().unservedCost() == 0);
        double cost = year.stream().mapToDouble(day -> day.totals().cost()).sum();
        assertThat(cost).isBetween(WITH_HINDSIGHT, 1.006 * WITH_HINDSIGHT);
        Page.of("docs/performance.md").states("USD. That is", 100 * (cost / WITH_HINDSIGHT - 1), WITH_HINDSIGHT);
    }
}
