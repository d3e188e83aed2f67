package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.deadband.clearing.WarmStart;
import io.deadband.customers.SimulatedFloor;
import io.deadband.events.Json;
import io.deadband.files.StarterCase;
import io.deadband.market.Programme;
import io.deadband.plant.Dispatch;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README and the walk through a day show what the starter case really gives. */
class ManualTest {
    private static final int SLOT = 19;

    private Trial starter;
    private Page walk;

    @BeforeEach
    void init(@TempDir Path scratch) throws IOException {
        StarterCase.write(scratch.resolve("starter"));
        starter = new Trial(scratch, scratch.resolve("starter").toString());
        walk = Page.of("docs/walkthrough.md");
    }

    @Test
    void theReadmeShowsWhatSolvePrints() throws IOException {
        starter.solve(3);

        assertThat(Page.of("README.md").text())
                .containsIgnoringWhitespaces(starter.printed)
                .contains(starter.said
                        .lines()
                        .filter(line -> line.startsWith("Against"))
                        .findAny()
                        .orElseThrow());
    }

    @Test
    void theFirstRoundIsAsWorked() {
        Case input = starter.read();
        var cleared = (Outcome.Cleared) new Clearing(
                        input.site(),
                        input.days().get(0),
                        Method.GD_DRPR,
                        WarmStart.COLD,
                        new SimulatedFloor(input.simulated()))
                .run();
        Round first = cleared.rounds().get(0);
        Position offices = first.positions().get(0);
        Page offer = walk.under("2.");
        Page answer = walk.under("3.");

        offer.states(
                "it offers",
                first.quote().tariff().prices().electricity().get(SLOT),
                first.quote().tariff().prices().heat().get(SLOT));
        for (Programme programme : offices.response().kw().keySet()) {
            Thresholds guess = cleared.opening().beliefs().get("offices").of(programme);
            double expectedKw = offices.expected().kw().get(programme).get(SLOT);
            double capKw = offices.offer().capKw(programme).get(SLOT);
            double deadZone = guess.deadZone().get(SLOT);
            double saturation = guess.saturation().get(SLOT);
            double gain = Math.copySign(deadZone + (saturation - deadZone) * Math.abs(expectedKw) / capKw, expectedKw);
            offer.states(programme + "` |", gain, deadZone, saturation, capKw, expectedKw);
            answer.states(
                    programme + "` |",
                    expectedKw,
                    offices.response().kw().get(programme).get(SLOT));
        }
        answer.states(
                "falls to about",
                first.confirmedLoadKw().electricity().get(SLOT),
                first.expectedLoadKw().electricity().get(SLOT));
        answer.states(
                "at a gain of",
                offices.revised().of(Programme.SHIFT_ELECTRICITY).deadZone().get(SLOT));
    }

    @Test
    void theDaySettlesAndIsStatedAsTold() throws IOException {
        List<DayResult> days =
                starter.append("aggregators/offices.yaml", "delivers: 0.5").solve(3);
        DayResult day = days.get(0);
        Dispatch plan = day.dispatch();
        JsonNode statement =
                Json.read(Files.readAllBytes(starter.out.resolve("statements/2026-04-14.json")), JsonNode.class);

        assertThat(days).map(each -> each.rounds().size()).containsExactly(2, 1, 1);
        walk.states("prediction missed by", day.rounds().get(0).responseErrorPercent());
        walk.states("and offers", day.prices().electricity().get(SLOT));
        walk.states("misses by only", day.rounds().get(1).responseErrorPercent());
        walk.states(
                "| Load |",
                day.rounds().get(1).confirmedLoadKw().electricity().get(SLOT),
                ((Dispatch.Running) plan.units().get("chp")).outputKw().get(SLOT),
                ((Dispatch.Storing) plan.units().get("battery")).dischargeKw().get(SLOT),
                starter.read().days().get(0).renewableKw().get(SLOT),
                plan.gridKw().get(SLOT));
        walk.states(
                "the plant costs",
                day.savings().plantSaving(),
                day.savings().discomfort(),
                day.savings().saved());
        walk.states(
                "with no market |",
                day.bills().get("offices").referenceBill(),
                day.bills().get("offices").bill(),
                statement.at("/aggregators/offices/amount").asDouble());
        walk.states("really saved", statement.at("/outturn/saved").asDouble());
        walk.states("them to keep", 100 * days.get(1).deliveryRecords().of("offices"));
    }
}
