package io.deadband.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SitesTest {
    @TempDir
    Path folder;

    @Test
    void aCopyWithAnIdInUseIsReportedAndTakesNothingOver() throws IOException {
        Files.writeString(folder.resolve("z.yaml"), Trio.yaml("north"));
        var sites = new Sites(folder, true);

        Files.writeString(folder.resolve("a.yaml"), Trio.yaml("north").replace("id: a,", "id: other,"));
        sites.refresh();

        assertThat(sites.aggregators()).isEqualTo(Trio.IDS);
        assertThat(sites.problems()).singleElement().asString().contains("a.yaml", "already has the id north");
        assertThatThrownBy(() -> new Sites(folder, true))
                .as("at a start")
                .hasMessageContaining("already has the id north");
    }
}
