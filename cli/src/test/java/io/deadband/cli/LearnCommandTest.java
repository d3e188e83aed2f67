package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Installation;
import io.deadband.events.Json;
import io.deadband.market.Slots;
import io.deadband.response.Curve;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnCommandTest {

    private static final String ZONE = "Europe/London";

    @TempDir
    Path scratch;

    private final StringWriter printed = new StringWriter();
    private final StringWriter said = new StringWriter();

    /** Days from 7 September, the last with no load yet. The dead zone is 0.1 and the saturation 0.35. */
    private Path history(String name, int days) throws IOException {
        var random = new Random(1);
        var truth = new Curve(0.1, 0.35, 0.2);
        var text = new StringBuilder("time,price,electricity_kw\n");
        for (int day = 0; day < days; day++) {
            for (OffsetDateTime start : Slots.of(LocalDate.of(2026, 9, 7).plusDays(day), ZoneId.of(ZONE), 60)
                    .starts()) {
                double extra = random.nextDouble() < 0.3 ? 0.6 * random.nextDouble() : 0;
                double kw = (100 + 2 * start.getHour()) * (1 - truth.at(extra)) * (1 + 0.02 * random.nextGaussian());
                text.append(start + "," + (0.15 + extra) + "," + (day < days - 1 ? Double.toString(kw) : "") + "\n");
            }
        }
        return Files.writeString(scratch.resolve(name), text);
    }

    @Test
    void itPredictsEachDayAndPrintsFirstGuessesThatASiteTakes() throws IOException {
        JsonNode report = learn(history("<b>&.csv", 56), "2026-10-25");

        List<String> rows = Files.readAllLines(out().resolve("predictions.csv"));
        assertThat(rows).hasSize(1 + 8 * 24 + 1).first().isEqualTo("time,baseline_kw,expected_kw,low_kw,high_kw");
        assertThat(rows.get(2)).startsWith("2026-10-25T01:00:00+01:00,");
        assertThat(rows.get(3)).startsWith("2026-10-25T01:00:00+00:00,");
        assertThat(rows.subList(1, rows.size())).allSatisfy(row -> {
            double[] kw = Stream.of(row.split(",", -1))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(kw[1]).isBetween(kw[2], kw[3]).isBetween(0.75 * kw[0], 1.01 * kw[0]);
        });
        assertThat(report.at("/scores/days").asInt()).isEqualTo(7);
        assertThat(report.at("/scores/event_rmse_kw").findValues("excess").subList(1, 4))
                .allSatisfy(excess -> assertThat(excess.get("low").asDouble()).isPositive());
        assertThat(report.at("/first_guess/dead_zone").asDouble()).isCloseTo(0.1, within(0.02));
        assertThat(report.at("/first_guess/saturation").asDouble()).isCloseTo(0.35, within(0.02));
        assertThat(Files.readString(out().resolve("index.html")))
                .contains("\\u003cb>&.csv")
                .doesNotContain("<b>&.csv");

        String line = report.at("/first_guess/yaml").asText();
        assertThat(printed.toString()).contains(line);
        assertThat(new Trial(Files.createDirectory(scratch.resolve("site")), "park")
                        .edit("site.yaml", site -> site.replaceFirst("curtail_electricity: .*", line))
                        .run("solve", "--days", "1"))
                .isZero();
    }

    @Test
    void tomorrowAloneIsPredictedAndNotScored() throws IOException {
        JsonNode report = learn(history("two.csv", 2), "2026-09-08");

        assertThat(Files.readAllLines(out().resolve("predictions.csv"))).hasSize(25);
        assertThat(report.at("/scores/coverage_percent").isNull()).isTrue();
        assertThat(printed.toString()).contains("Too few of these days", "cannot be determined", "no first guesses");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--timezone Europe/Londn | Did you mean Europe/London?",
                "--from 2026-09-08 | Missing required option: '--timezone=ZONE'",
                "--timezone UTC | is too short",
                "--timezone Europe/London --from 2026-09-07 | has no load before 2026-09-07",
                "--timezone Europe/London --from 2027-01-01 | Its last day with prices is 2026-09-10"
            })
    void aMistakeIsNamed(String options, String cause) throws IOException {
        assertThat(run(history("short.csv", 4), options.split(" ", -1))).isEqualTo(Deadband.BAD_INPUT);
        assertThat(said.toString()).contains(cause).doesNotContain("\tat ");
        assertThat(out()).doesNotExist();
    }

    /**
     * Low Carbon London's households in 2013. The data is UK Power Networks' and is not shipped, so this runs only where it is at
     * hand: in the folder that {@code DEADBAND_LONDON} names, or in {@code shared/data} beside the checkout.
     */
    @Test
    @Tag("slow")
    void onLondonsHouseholdsItMeetsItsTargetsAndFindsNoResponseInThePlacebo() throws IOException {
        Path folder = Installation.current()
                .home()
                .resolve(System.getenv().getOrDefault("DEADBAND_LONDON", "../shared/data/london"));
        Assumptions.assumeTrue(Files.isDirectory(folder), "the data is not at hand");

        JsonNode dayAhead = learn(withoutControl(folder.resolve("dynamic.csv")), "2013-07-01");
        assertThat(dayAhead.at("/scores/event_rmse_kw/0/error/value").doubleValue())
                .isBetween(1.0, 17.7);
        assertThat(dayAhead.at("/scores/baseline_cv_percent/0/error/value").doubleValue())
                .isBetween(1.0, 7.7);
        assertThat(dayAhead.at("/scores/coverage_percent/value").doubleValue()).isBetween(75.0, 85.0);
        assertThat(printed.toString()).contains("cannot be located from one price", "no first guesses");

        assertThat(learn(folder.resolve("dynamic.csv"), "2013-07-01")
                        .at("/scores/event_rmse_kw/0/error/value")
                        .doubleValue())
                .isBetween(1.0, 12.5);

        JsonNode placebo = learn(withoutControl(folder.resolve("placebo.csv")), "2013-07-01");
        assertThat(placebo.findValues("predicted_percent"))
                .hasSize(2)
                .allSatisfy(
                        change -> assertThat(change.get("value").doubleValue()).isBetween(-1.0, 1.0));
        assertThat(placebo.findValuesAsText("verdict")).containsExactly("no_response", "no_response");
    }

    private Path withoutControl(Path file) throws IOException {
        return Files.writeString(
                scratch.resolve("day-ahead.csv"), Files.readString(file).replaceAll("(?m),[^,\n]*$", ""));
    }

    private JsonNode learn(Path file, String from) throws IOException {
        assertThat(run(file, "--timezone", ZONE, "--from", from))
                .as(said::toString)
                .isZero();
        return Json.read(Files.readAllBytes(out().resolve("learn.json")), JsonNode.class);
    }

    private int run(Path file, String... options) {
        List<String> arguments = new ArrayList<>(List.of("learn", file.toString(), "--out", out().toString()));
        arguments.addAll(List.of(options));
        return Deadband.commandLine()
                .setOut(new PrintWriter(printed, true))
                .setErr(new PrintWriter(said, true))
                .execute(arguments.toArray(String[]::new));
    }

    private Path out() {
        return scratch.resolve("out");
    }
}
