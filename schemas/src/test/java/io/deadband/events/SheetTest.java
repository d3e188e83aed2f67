package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.export.Sheet;
import java.util.List;
import org.junit.jupiter.api.Test;

class SheetTest {
    @Test
    void aLongDayHasARowASlotWithPlainNumbers() {
        DayResult day = Samples.result();

        List<String> lines = Sheet.csv(day).lines().toList();
        List<String> header = List.of(lines.get(0).split(",", -1));

        assertThat(lines).hasSize(1 + 25).noneMatch(line -> line.matches(".*\\d[eE]-?\\d.*"));
        assertThat(header)
                .doesNotHaveDuplicates()
                .contains("electricity_price", "heat_incentive", "grid_kw", "boiler.output_kw", "battery.level_kwh");
        assertThat(lines.get(3)).startsWith("2026-10-25T02:00+02:00,");
        assertThat(lines.get(4)).startsWith("2026-10-25T02:00+01:00,");
        assertThat(lines.get(4).split(",", -1)[header.indexOf("boiler.output_kw")])
                .as("100 kW less the response")
                .isEqualTo("99");
    }

    @Test
    void aLaterPlanIsNamedInALastColumn() {
        DayResult day = Samples.result();

        List<String> lines = Sheet.csv(
                        day, day.rounds().get(day.settledRound() - 1).confirmedLoadKw(), day.dispatch(), 7)
                .lines()
                .toList();

        assertThat(lines.get(0)).isEqualTo(Sheet.csv(day).lines().findFirst().orElseThrow() + ",plan_version");
        assertThat(lines.subList(1, lines.size())).allMatch(line -> line.endsWith(",7"));
    }

    @Test
    void aUnitsNameStaysText() {
        String json = new String(Json.write(Samples.result()), UTF_8).replace("\"boiler\"", "\"=a,b\"");

        assertThat(Sheet.csv(Json.read(json.getBytes(UTF_8), DayResult.class))).contains(",\"'=a,b.output_kw\",");
    }
}
