package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.market.Programme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of customer of {@code park-customers}, alone on the site, so that the site's error is its own. */
class FleetsAndBlocksTest {
    @TempDir
    Path scratch;

    private Trial only(String aggregator, String objective) throws IOException {
        return new Trial(scratch, "park-customers")
                .edit(
                        "site.yaml",
                        site -> site.replace("objective: welfare", "objective: " + objective)
                                .replaceAll("(?m)^  - id: (?!" + aggregator + ").*\n(    .*\n)+", ""));
    }

    @ParameterizedTest
    @CsvSource({"fleet, welfare", "fleet, profit", "fleet, cost", "battery, welfare", "battery, profit"})
    void fromDayFourAFleetOrABatteryIsForeseen(String aggregator, String objective) throws IOException {
        List<DayResult> days = only(aggregator, objective).solve(10);

        assertThat(days.subList(3, 10)).allSatisfy(day -> {
            assertThat(day.rounds()).hasSizeLessThanOrEqualTo(2);
            assertThat(day.rounds().get(0).responseErrorPercent()).isLessThan(5);
            assertThat(day.responses()
                            .get(aggregator)
                            .kw()
                            .get(Programme.SHIFT_ELECTRICITY)
                            .max())
                    .isPositive();
            assertThat(day.notices()).noneMatch(notice -> notice.contains("all or nothing"));
        });
    }

    @ParameterizedTest
    @CsvSource({"welfare, 0.95", "profit, 0.95", "cost, 0.95", "cost, 1.3"})
    void aBlockIsSeenForOneWithinThreeRoundsAndTheBestOfThemIsSettled(String objective, String price)
            throws IOException {
        Trial trial =
                only("furnace", objective).edit("aggregators/furnace.yaml", file -> file.replace("0.95", price) + "\n");

        List<DayResult> days = trial.solve(7);

        assertThat(days).allSatisfy(day -> {
            assertThat(day.rounds()).hasSizeLessThanOrEqualTo(3);
            if (objective.equals("profit")) {
                assertThat(day.rounds())
                        .allMatch(round -> round.profit() <= day.totals().profit());
            }
        });
        assertThat(days.get(6).notices())
                .anyMatch(notice -> notice.startsWith("furnace answers curtail_electricity all or nothing"));
    }
}
