package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.Upload;
import io.deadband.market.Carrier;
import io.deadband.site.Forecast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandTest {
    @TempDir
    Path scratch;

    @Test
    void aForecastOfTheShippedSiteCanBeCleared() throws IOException {
        var trial = new Trial(scratch, "live");

        assertThat(trial.run(
                        "forecast",
                        "--history",
                        trial.folder.resolve("actuals.csv").toString(),
                        "--from",
                        "2026-04-13",
                        "--days",
                        "2"))
                .as(trial.said)
                .isZero();

        assertThat(Files.readAllLines(trial.out.resolve("forecast.csv")))
                .hasSize(49)
                .element(1)
                .asString()
                .startsWith("2026-04-13T00:00:00+02:00,");
        assertThat(trial.solve(
                        2, "--forecast", trial.out.resolve("forecast.csv").toString()))
                .hasSize(2);
    }

    @Test
    void aDayWithNoPastIsRefused() throws IOException {
        var trial = new Trial(scratch, "live");

        assertThat(trial.run(
                        "forecast",
                        "--history",
                        trial.folder.resolve("actuals.csv").toString(),
                        "--from",
                        "2026-03-16"))
                .isEqualTo(2);
        assertThat(trial.said).contains("has no load to forecast 2026-03-16 from");
    }

    @Tag("slow")
    @Test
    void stanfordsLoadsAreMissedByFarLessThanByAnEarlierDays() throws IOException {
        var trial = new Trial(scratch, Trial.unshipped("stanford"));
        Case actual = trial.read();

        assertThat(trial.run(
                        "forecast",
                        "--history",
                        trial.folder.resolve("forecast.csv").toString(),
                        "--from",
                        "2016-01-29"))
                .isZero();

        List<Forecast> own = ForecastFile.read(
                Upload.of(trial.out.resolve("forecast.csv")), actual.site(), null, DayRange.ALL, notice -> {});
        for (Carrier carrier : Carrier.ALL) {
            ToDoubleFunction<IntFunction<Forecast>> error =
                    by -> Math.sqrt(IntStream.range(28, actual.days().size())
                            .mapToObj(day -> by.apply(day)
                                    .loadKw()
                                    .get(carrier)
                                    .minus(actual.days().get(day).loadKw().get(carrier)))
                            .mapToDouble(miss -> miss.dot(miss))
                            .sum());
            assertThat(error.applyAsDouble(day -> own.get(day - 28)))
                    .isLessThan(0.85
                            * Math.min(
                                    error.applyAsDouble(day -> actual.days().get(day - 7)),
                                    error.applyAsDouble(day -> actual.days().get(day - 2))));
        }
    }
}
