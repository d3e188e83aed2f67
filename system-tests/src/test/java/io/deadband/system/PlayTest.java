package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayTest {
    @Test
    void aPlayedSiteCostsWhatItsBacktestDoes(@TempDir Path folder) throws Exception {
        Path live = Cli.shipped("live");
        Path actuals = Files.write(
                folder.resolve("actuals.csv"),
                Files.readAllLines(live.resolve("actuals.csv")).stream()
                        .takeWhile(line -> !line.startsWith("2026-04-17"))
                        .toList());
        List<String> backtest = costs(Cli.succeed(
                        Cli.HOME,
                        folder,
                        "backtest",
                        live,
                        "--actuals",
                        actuals,
                        "--own-forecasts",
                        "--from",
                        "2026-04-14")
                .err());

        try (Cli.Running up =
                Cli.start(folder, "up", live, "--actuals", actuals, "--now", "2026-04-14T00:00", "--speed", 100_000)) {
            Patience.untilAsserted(
                    () -> assertThat(costs(up.err())).as(up.err()).hasSize(3).isEqualTo(backtest));
            assertThat(Cli.succeed(Cli.HOME, folder, "sql", """
                            select count(*), count(*) filter (where at_reference_tariff), (select count(*) from replan where day = '2026-04-16' and planned_at >= '2026-04-15 22:00Z')
                            from statement""").out().lines().skip(1))
                    .containsExactly("9,3,25");
        }
    }

    private static List<String> costs(String said) {
        return said.lines()
                .filter(line -> line.contains("is run: the plant cost"))
                .toList();
    }
}
