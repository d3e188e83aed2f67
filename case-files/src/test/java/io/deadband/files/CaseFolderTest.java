package io.deadband.files;

import static io.deadband.files.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Carrier;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFolderTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"park, 14", "park-15min, 2", "park-capped, 14", "park-hourly, 14", "park-mixed, 14"})
    void shippedCasesReadWithoutNotices(String name, int days) {
        assertThat(days(new CaseFolder(Path.of(System.getProperty("checkout"), "cases", name))))
                .hasSize(days);
    }

    @Test
    void theStartersBoilerAndChillerAloneCanServeItWithRoomToRespond() {
        assertThat(StarterCase.write(dir.resolve("new"))).hasSize(7).allMatch(Files::isRegularFile);
        var starter = new CaseFolder(dir.resolve("new"));
        Site site = SiteFile.read(starter.siteFile());
        var boiler = (Converter) site.plant().get(1);
        var chiller = (Converter) site.plant().get(2);

        assertThat(site.gridMaxKw()).isNull();
        assertThat(days(starter)).hasSize(3).allSatisfy(day -> {
            assertThat(1.1 * day.loadKw().heat().max()).isLessThan(boiler.maxKw() * boiler.yieldOf(Carrier.HEAT));
            assertThat(1.1 * day.loadKw().cooling().max())
                    .isLessThan(chiller.maxKw() * chiller.yieldOf(Carrier.COOLING));
        });
        assertThat(starter.aggregatorFile(site.aggregators().get(0).id())).exists();
    }

    @Test
    void theStarterOverwritesNothing() throws IOException {
        Path mine = Files.writeString(dir.resolve("forecast.csv"), "mine");

        assertThat(problem(() -> StarterCase.write(dir))).contains("forecast.csv: exists already");
        assertThat(problem(() -> StarterCase.write(mine))).contains("stands in the way");
        assertThat(mine).hasContent("mine");
        assertThat(dir.toFile().list()).containsExactly("forecast.csv");
    }

    @Test
    void saysWhyAFolderIsNoCase() {
        assertThat(problem(() -> new CaseFolder(dir))).contains("has no site.yaml");
        assertThat(problem(() -> new CaseFolder(dir.resolve("x")))).contains("no such folder");
        assertThat(problem(() -> Upload.of(dir))).contains("is a folder");
        assertThat(problem(() -> Upload.of(dir.resolve("x")))).contains("no such file");
    }

    private static List<Forecast> days(CaseFolder folder) {
        return ForecastFile.read(
                Upload.of(folder.forecastFile()), SiteFile.read(folder.siteFile()), null, DayRange.ALL, notice -> {
                    throw new AssertionError(notice);
                });
    }
}
