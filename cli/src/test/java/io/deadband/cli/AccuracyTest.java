package io.deadband.cli;

import static io.deadband.cli.Trial.firstMape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Totals;
import io.deadband.customers.CustomersFile;
import io.deadband.customers.Discomfort;
import io.deadband.customers.Noise;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedAggregatorBuilder;
import io.deadband.customers.SimulatedFloor;
import io.deadband.embedded.Installation;
import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.market.Programme;
import io.deadband.response.Belief;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How well the first offer is predicted, and how near profit comes to that of an operator who knows everything. */
@Tag("slow")
class AccuracyTest {
    private static final String CUSTOMERS = "aggregators/la-1.yaml";

    @TempDir
    Path scratch;

    /** The optima are HiGHS's, with 16 chords a zone and a gap of 0.01%. */
    @ParameterizedTest
    @CsvSource({
        "park, 2, 0.02, 14105.3 12246.7 14860.1 14955.9 11922.5 13269.8 14472.4",
        "park-capped, 2, 0.02, 9915.3 8394.9 10560.4",
        "park-hourly, 7, 0.05, 14112.2 12247.6 14860.4 14970.6 11928.2 13282.7 14471.5",
        "park-15min, 2, 0.02, 14113.9",
        "park-mixed, 7, 0.15, ''"
    })
    void shippedCasesMeetTheirTargets(String shipped, int fromDay, double mapePercent, String optima)
            throws IOException {
        List<DayResult> days = new Trial(scratch, shipped).solve(14);

        assertThat(days.subList(fromDay - 1, days.size()))
                .isNotEmpty()
                .allSatisfy(day -> assertThat(firstMape(day)).isLessThanOrEqualTo(mapePercent));
        assertThat(days).flatExtracting(DayResult::notices).noneMatch(notice -> notice.contains("all or nothing"));
        assertAsInTheManual(shipped, days);
        List<String> profits = Pattern.compile(" ")
                .splitAsStream(optima)
                .filter(text -> !text.isEmpty())
                .toList();
        for (int day = 0; day < profits.size(); day++) {
            assertThat(days.get(day).totals().profit())
                    .isCloseTo(Double.parseDouble(profits.get(day)), withinPercentage(0.1));
        }
    }

    private static void assertAsInTheManual(String shipped, List<DayResult> days) throws IOException {
        ToDoubleFunction<DayResult> error = day -> day.rounds().get(0).responseErrorPercent();
        Page.of("docs/performance.md")
                .states(
                        "| `" + shipped + "` |",
                        error.applyAsDouble(days.get(0)),
                        firstMape(days.get(0)),
                        days.get(0).rounds().size(),
                        days.stream().skip(1).mapToDouble(error).max().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "park | a: 1.4, b: 0.6",
                "park | a: 0.9, b: 1.1",
                "park-hourly | a: 0.7, b: 1.8",
                "park | until: 2026-04-04, a: 3, b: 0.2"
            })
    void twoDaysAfterAChangeOrAWildDayTheFirstOfferIsGoodAgain(String shipped, String change) throws IOException {
        List<DayResult> days = new Trial(scratch, shipped)
                .append(CUSTOMERS, "drift: [{from: 2026-04-04, " + change + "}]")
                .solve(8);

        assertThat(firstMape(days.get(3))).isGreaterThan(0.1);
        assertThat(days.subList(5, 8))
                .allSatisfy(day -> assertThat(firstMape(day)).isLessThan(0.1));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void underNoiseTheThresholdsStayNearTheTruth(long seed) {
        var park = new CaseFolder(Installation.current().shippedCase());
        Site site = SiteFile.read(park.siteFile());
        SimulatedAggregator exact = CustomersFile.read(park.aggregatorFile("la-1"));
        var floor = new SimulatedFloor(Map.of(
                "la-1",
                SimulatedAggregatorBuilder.builder(exact)
                        .noise(new Noise(5, seed))
                        .build()));
        var memory = new Memory();
        for (Forecast day :
                ForecastFile.read(Upload.of(park.forecastFile()), site, null, new DayRange(null, 7), notice -> {})) {
            memory.remember((Outcome.Cleared) new Clearing(site, day, Method.GD_DRPR, memory.warmStart(), floor).run());
        }

        Belief learnt = memory.warmStart().beliefs().get("la-1").belief();
        for (Programme programme :
                List.of(Programme.SHIFT_ELECTRICITY, Programme.SUBSTITUTE_HEAT, Programme.SUBSTITUTE_COOLING)) {
            Discomfort truth = exact.customers().get(0).discomfort().get(programme);
            double slopeKw = 1 / (2 * truth.b().values().mean());
            assertThat(learnt.of(programme).deadZone().stream())
                    .as("%s", programme)
                    .allSatisfy(dead ->
                            assertThat(dead).isCloseTo(truth.a().values().mean(), within(0.03)));

            assertThat(learnt.of(programme).slopeKw().stream())
                    .as("%s", programme)
                    .allSatisfy(slope -> assertThat(slope).isCloseTo(slopeKw, withinPercentage(40)));
        }
    }

    @Test
    void zeroLoadsAMissingProgrammeAndAGapAllWarmStart() throws IOException {
        List<DayResult> days = new Trial(scratch, "park")
                .edit("site.yaml", site -> site.replaceAll(" +curtail_heat.*\n", ""))
                .edit(
                        "forecast.csv",
                        forecast -> forecast.replaceAll("(?m)^2026-04-02.*\n", "")
                                .replaceAll("(T0[0-5][^,]*,[^,]*,[^,]*),[^,]*", "$1,0"))
                .solve(3);

        assertThat(days.get(1).warmStartFrom()).isEqualTo("2026-04-01");
        assertThat(days.get(1).responses().get("la-1").kw()).hasSize(5);
        assertThat(days.get(1).rounds().get(0).confirmedLoadKw().cooling().get(3))
                .isZero();
        assertThat(days.subList(1, 3))
                .allSatisfy(day -> assertThat(firstMape(day)).isLessThanOrEqualTo(0.02));
    }

    @Test
    void slotsWithNoElectricLoadDrawNoSubstitution() throws IOException {
        DayResult warm = new Trial(scratch, "park-capped")
                .edit("forecast.csv", forecast -> forecast.replaceAll("(T0[23][^,]*),[^,]*", "$1,0"))
                .solve(2)
                .get(1);

        assertThat(warm.rounds().get(0).confirmedLoadKw().electricity().get(2)).isZero();
        assertThat(firstMape(warm)).isLessThanOrEqualTo(0.02);
    }

    @Test
    void aDayThatThePlantCanFollowOnlyWithTheResponseStillClears() throws IOException {
        // Hourly steps within a quarter of an hour are steeper than the chillers' ramps.
        Trial trial = new Trial(scratch, "park")
                .edit(
                        "forecast.csv",
                        forecast -> forecast.replaceAll(
                                "(?m)^(2026-04-02T..):00(.*)$", "$1:00$2\n$1:15$2\n$1:30$2\n$1:45$2"));

        assertThat(trial.solve(2).get(1).slots()).hasSize(96);
    }

    @Test
    void aBillCapLeavesNoAggregatorWorseOffThoughEachHasItsOwnBaseline() throws IOException {
        Trial trial = new Trial(scratch, "park-mixed")
                .append("site.yaml", "bill_cap: 1.0")
                .edit(
                        "forecast.csv",
                        forecast -> forecast.lines()
                                .map(line -> line
                                        + (line.startsWith("time")
                                                ? ",la-1.electricity_kw"
                                                : line.contains("T19") ? ",200" : ",0"))
                                .collect(Collectors.joining("\n")));

        for (DayResult day : trial.solve(3)) {
            assertThat(day.bills().values()).hasSize(4).allSatisfy(bill -> {
                assertThat(bill.baselineBill()).isLessThanOrEqualTo(bill.referenceBill() * (1 + 1e-6));
                assertThat(bill.bill()).isLessThanOrEqualTo(bill.baselineBill());
            });
        }
        assertThat(trial.said).doesNotContain("no bill_cap");
    }

    @Test
    void theCostObjectiveSpendsLessAndEarnsLess() throws IOException {
        var trial = new Trial(scratch, "park");
        Totals forProfit = trial.solve(2).get(1).totals();
        assertThat(trial.said).contains("no bill_cap", "more than at the reference tariff");

        DayResult forCost = trial.edit("site.yaml", site -> site.replace("objective: profit", "objective: cost"))
                .solve(2)
                .get(1);

        assertThat(forCost.totals().cost()).isLessThan(0.99 * forProfit.cost());
        assertThat(forCost.totals().profit()).isLessThan(forProfit.profit());
        assertThat(forCost.rounds()).allMatch(round -> round.gapPercent() >= 0 && round.gapPercent() < 2);
    }
}
