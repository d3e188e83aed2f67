package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    private Trial trial;

    @BeforeEach
    void copyThePark(@TempDir Path scratch) throws IOException {
        trial = new Trial(scratch, "park");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "run", "check"})
    void badFilesExitWithTwoAndAreAllNamedBeforeAnythingStarts(String command) throws IOException {
        trial.edit("forecast.csv", forecast -> forecast.replaceFirst("520.0", "NaN"))
                .edit("aggregators/la-1.yaml", file -> file.replace("b: 0.0015", "b: -1"));

        assertThat(trial.run(command)).isEqualTo(2);
        assertThat(trial.said)
                .contains("forecast.csv, line 3", "electricity_kw", "la-1.yaml, line 5")
                .doesNotContain("Starting");
        assertThat(trial.printed).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--days=0, above zero",
        "--from=tomorrow, not a date",
        "--from=2030-01-01, 2026-04-14",
        "--method=best, gd-drpr",
        "--zone=FI, --grid-prices",
        "--forecast=none.csv, none.csv",
        "--dayz=1, --days"
    })
    void aBadOptionExitsWithTwo(String option, String said) {
        assertThat(trial.run("solve", option)).isEqualTo(2);
        assertThat(trial.said).contains(said);
    }

    @Test
    void checkRefusesAnotherUnitAndTellsOfAnUnusualNumber() throws IOException {
        trial.edit("site.yaml", site -> site.replace("gas_price: 0.35", "gas_price: 3.5"));
        assertThat(trial.run("check")).isZero();
        assertThat(trial.said).contains("gas_price: 3.5 is unusually high");

        trial.edit("site.yaml", site -> site.replace("grid_kg_per_kwh: 0.58", "grid_kg_per_kwh: 580"));
        assertThat(trial.run("check")).isEqualTo(2);
        assertThat(trial.said).contains("Did you mean 0.58?");
    }

    @Test
    void anOutFolderThatIsAFileIsRefused() throws IOException {
        Files.writeString(trial.out, "mine");

        assertThat(trial.run("solve")).isEqualTo(2);
        assertThat(trial.out).hasContent("mine");
    }

    @Test
    void aLoadOutOfReachExitsWithThreeAndTheOtherDaysStillClear() throws IOException {
        trial.edit("forecast.csv", forecast -> forecast.replace("443.4,1016.5,85.2", "443.4,1016.5,900"));

        assertThat(trial.run("solve", "--days", "3")).isEqualTo(3);
        assertThat(trial.said)
                .containsPattern(
                        "2026-04-02 could not be cleared: .*cooling in slot 2 .* kW short of a load of 900.0 kW");
        assertThat(trial.out.toFile().list())
                .containsExactlyInAnyOrder("2026-04-01.json", "2026-04-01.csv", "2026-04-03.json", "2026-04-03.csv");
    }

    @Test
    void aStarterCaseChecksAndSolvesAndIsNeverOverwritten() throws IOException {
        PathUtils.deleteDirectory(trial.folder);

        assertThat(List.of(trial.run("init"), trial.run("check"), trial.run("solve"), trial.run("init")))
                .containsExactly(0, 0, 0, 2);
    }
}
