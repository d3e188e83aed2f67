package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.events.Json;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Splice;
import io.deadband.study.backtest.OperatedDay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code solve} with meters, and {@code backtest}. */
class DeliveryCommandsTest {
    @TempDir
    Path folder;

    private static JsonNode json(Path file) throws IOException {
        return Json.read(Files.readAllBytes(file), JsonNode.class);
    }

    private Trial park(String name) throws IOException {
        return new Trial(Files.createDirectory(folder.resolve(name)), "park");
    }

    private static DayResult result(Trial trial, int day) throws IOException {
        return Json.read(Files.readAllBytes(trial.out.resolve("2026-04-0" + day + ".json")), DayResult.class);
    }

    @Test
    void aFalsePromiseOfCurtailmentGainsNothing() throws IOException {
        Trial liar = park("liar")
                .edit("site.yaml", site -> site.replaceAll("(?m)^ +(shift|substitute)_.*\n", ""))
                .edit(
                        "aggregators/la-1.yaml",
                        file -> file.replaceAll("(?m)^ +(shift|substitute)_.*\n", "") + "\ndelivers: 0\n");

        assertThat(liar.run("solve", "--days", "1")).as(liar.said).isZero();

        Bill awarded = result(liar, 1).bills().get("la-1");
        JsonNode stated = json(liar.out.resolve("statements/2026-04-01.json")).at("/aggregators/la-1");
        assertThat(awarded.bill()).isLessThan(0.99 * awarded.baselineBill());
        assertThat(stated.get("incentive").asDouble()).isZero();
        assertThat(stated.get("amount").asDouble()).isCloseTo(awarded.baselineBill(), within(0.006));
    }

    @Test
    void withinAWeekThePlanIsForWhatIsDelivered() throws IOException {
        Trial half = park("half").append("aggregators/la-1.yaml", "delivers: 0.5");

        assertThat(half.run("backtest", "--days", "7", "--actuals", half.folder + "/forecast.csv"))
                .as(half.said)
                .isZero();

        assertThat(missedKwh(half, 7)).isLessThan(0.01 * missedKwh(half, 1));
        assertThat(result(half, 7).deliveryRecords().of("la-1")).isCloseTo(0.5, within(0.005));
    }

    private static double missedKwh(Trial trial, int day) throws IOException {
        DayResult result = result(trial, day);
        ByCarrier<Series> plannedKw =
                result.rounds().get(result.settledRound() - 1).confirmedLoadKw();
        ByCarrier<Series> cameKw = operated(trial, day).loadKw();
        return ByCarrier.of(carrier ->
                        cameKw.get(carrier).minus(plannedKw.get(carrier)).map(Math::abs))
                .sum(Series::sum);
    }

    private static OperatedDay operated(Trial trial, int day) throws IOException {
        return Json.read(
                Files.readAllBytes(trial.out.resolve("operated/2026-04-0" + day + ".json")), OperatedDay.class);
    }

    @Test
    void changingALaterActualChangesNoEarlierSlot() throws IOException {
        Trial usual = backtest("usual", UnaryOperator.identity());
        Trial changed = backtest(
                "changed",
                actuals -> actuals.replaceAll(
                        "(?m)^(2026-04-0(?:2T1[5-9]|3T..)[^,]*),[^,]*,[^,]*,(.*),[^,]*$", "$1,1500,600,$2,1.1"));

        assertThat(operated(changed, 1)).isEqualTo(operated(usual, 1));
        assertThat(Splice.between(operated(changed, 2).dispatch(), 0, 15))
                .isEqualTo(Splice.between(operated(usual, 2).dispatch(), 0, 15));
        assertThat(operated(changed, 2).dispatch().gridKw().get(15))
                .isNotEqualTo(operated(usual, 2).dispatch().gridKw().get(15));
        assertThat(result(changed, 3).continuity().opening())
                .isEqualTo(operated(changed, 2).closingState());
        JsonNode ways = json(changed.out.resolve("backtest.json")).get("total");
        assertThat(ways.at("/hindsight/cost").asDouble())
                .isLessThan(ways.at("/operated/cost").asDouble())
                .isLessThan(ways.at("/following_plan/cost").asDouble());
        assertThat(changed.out.resolve("index.html")).content().contains("above_hindsight_percent");
    }

    private Trial backtest(String name, UnaryOperator<String> edit) throws IOException {
        Trial trial = park(name).append("site.yaml", "horizon: rolling\ndemand_charge_per_kw: 5");
        Path actuals = Files.writeString(
                trial.folder.resolve("actuals.csv"),
                edit.apply(Files.readString(trial.folder.resolve("forecast.csv"))));
        assertThat(trial.run("backtest", "--days", "3", "--actuals", actuals.toString()))
                .as(trial.said)
                .isZero();
        return trial;
    }

    @Test
    void actualsThatLackADayAreRefusedBeforeAnyIsRun() throws IOException {
        Trial trial = park("short");
        Path actuals = Files.write(
                folder.resolve("actuals.csv"),
                Files.readAllLines(trial.folder.resolve("forecast.csv")).subList(0, 25));

        assertThat(trial.run("backtest", "--days", "2", "--actuals", actuals.toString()))
                .isEqualTo(Deadband.BAD_INPUT);
        assertThat(trial.said).contains("actuals.csv");
        assertThat(trial.out).doesNotExist();
    }

    @Test
    void aDayWithPartOfItsReadingsSaysWhatIsMissingAndHasNoStatement() throws IOException {
        Trial trial = park("partial");
        Path meters = Files.write(
                folder.resolve("meters.csv"),
                Stream.concat(
                                Stream.of("time,la-1.electricity_kw,la-1.heat_kw,la-1.cooling_kw"),
                                IntStream.range(0, 30)
                                        .mapToObj(hour -> LocalDateTime.parse("2026-04-01T00:00")
                                                        .plusHours(hour) + ",900,500,300"))
                        .toList());

        assertThat(trial.run("solve", "--days", "2", "--meters", meters.toString()))
                .as(trial.said)
                .isZero();

        assertThat(trial.out.resolve("statements").toFile().list()).containsExactly("2026-04-01.json");
        assertThat(trial.said).contains("2026-04-02", "la-1.heat_kw has no reading from 06:00 to 24:00");
    }
}
