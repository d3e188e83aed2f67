package io.deadband.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.files.InputException;
import io.deadband.files.StarterCase;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomersFileTest {
    private static final String YAML = """
            customers:
              - {share: 0.5, discomfort: {curtail_heat: {a: 0.5, b: 8e-6}}}
            noise: {percent: 5, seed: 7}
            drift:
              - {from: 2026-04-03, until: 2026-04-04, a: 2}
            """;

    @TempDir
    Path dir;

    @Test
    void readsEveryKey() throws IOException {
        var discomfort = new Discomfort(Hourly.constant(0.5), Hourly.constant(8e-6));

        assertThat(CustomersFile.read(Files.writeString(dir.resolve("la-1.yaml"), YAML)))
                .isEqualTo(SimulatedAggregatorBuilder.builder()
                        .id("la-1")
                        .customers(List.of(new CustomerGroup(0.5, Map.of(Programme.CURTAIL_HEAT, discomfort))))
                        .noise(new Noise(5, 7))
                        .drift(List.of(new Drift(LocalDate.parse("2026-04-03"), LocalDate.parse("2026-04-04"), 2, 1)))
                        .build());
    }

    @Test
    void readsAFolder() throws IOException {
        Path folder = dir.resolve("aggregators");
        assertThat(CustomersFile.readAll(folder)).isEmpty();

        StarterCase.write(dir);
        Files.writeString(folder.resolve("._tenants.yaml"), "junk");
        Files.writeString(folder.resolve("notes.txt"), "junk");
        assertThat(CustomersFile.readAll(folder)).containsOnlyKeys("flats", "offices", "workshop");
        assertThat(CustomersFile.readAll(folder).get("offices").noise()).isEqualTo(Noise.NONE);

        Files.writeString(folder.resolve("a.yml"), YAML);
        Files.writeString(folder.resolve("b.yaml"), "");
        assertThatThrownBy(() -> CustomersFile.readAll(folder))
                .hasMessageContainingAll("rename it to a.yaml", "b.yaml: is empty");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b: 8e-6      | b: 0          | line 2, customers[0].discomfort.curtail_heat.b: 0 must be above 0
            a: 0.5       | a: [1, 2]     | has 2 items, and needs 24
            curtail_heat | curtail_haet  | Did you mean curtail_heat?
            {share: 0.5, | {share: 50,   | Did you mean 0.5?
            percent: 5   | percent: 5%   | Did you mean 5?
            2026-04-04   | 2026-04-02    | is before from
            2026-04-03   | 2026-02-30    | is not a day of the calendar
            noise:       | '  - {share: 0.6, discomfort: {}}\\nnoise:' | the shares add up to 1.1
            """)
    void namesPlaceAndCause(String right, String wrong, String expected) throws IOException {
        Path file = Files.writeString(dir.resolve("a.yaml"), YAML.replace(right, wrong.replace("\\n", "\n")));

        assertThatThrownBy(() -> CustomersFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.yaml", expected);
    }
}
