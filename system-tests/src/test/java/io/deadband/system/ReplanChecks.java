package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.DayResult;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.events.ReplanStatus;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Splice;
import io.deadband.site.Storage;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** News of a day that is under way, and the plans that answer it. */
abstract class ReplanChecks {
    private static final String ROUTE = "/days/2026-04-01/plan";

    private final Metering market;
    private Scene scene;
    private DayResult day;

    ReplanChecks(Metering market) {
        this.market = market;
    }

    @BeforeEach
    void clearADay() throws IOException {
        scene = market.nextSite();
        day = market.clear(scene, 0);
    }

    private ReplanStatus replan(String route, byte[] measured) throws Exception {
        HttpResponse<String> answer = market.post(scene, route, measured);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.read(Json.write(Web.json(answer).get("plan")), ReplanStatus.class);
    }

    private ByCarrier<Series> plannedKw() {
        return day.rounds().get(day.settledRound() - 1).confirmedLoadKw();
    }

    private String firstConverter() {
        return scene.site().converters().get(0).name();
    }

    private static Series output(ReplanStatus plan, String unit) {
        return ((Dispatch.Running) plan.dispatch().units().get(unit)).outputKw();
    }

    @Test
    void anErrorCorrectsTheHoursAheadAndLeavesThePastAndThePrices() throws Exception {
        ByCarrier<Series> cameKw = plannedKw().map(kw -> kw.times(1.05));

        ReplanStatus plan = replan(ROUTE, Metering.table("", day.slots(), cameKw, 9, 11));

        Series errorKw = plan.loadKw().heat().minus(plannedKw().heat());
        assertThat(plan.fromSlot()).isEqualTo(10);
        assertThat(errorKw.get(10)).isCloseTo(0.05 * plannedKw().heat().get(10), within(1e-6));
        assertThat(errorKw.get(14)).isPositive().isLessThan(errorKw.get(10));
        assertThat(Json.write(Splice.between(plan.dispatch(), 0, 10).units()))
                .isEqualTo(Json.write(Splice.between(day.dispatch(), 0, 10).units()));
        Scene.assertSame(
                market.get(scene, "/days/2026-04-01", ClearingStatus.class).result(), day);
        assertThat(Double.parseDouble(
                        market.sql(scene, "select operated_plant_cost from realised_profit where site = %s")
                                .get(0)))
                .isEqualTo(plan.plantCost());
    }

    @Test
    void aTripLastsUntilTheUnitIsBackAndEveryPlanIsKept() throws Exception {
        String unit = firstConverter();

        ReplanStatus tripped = replan(ROUTE + "?slot=8&trip=" + unit, new byte[0]);
        ReplanStatus later = replan(ROUTE + "?slot=12", new byte[0]);
        ReplanStatus back = replan(ROUTE + "?slot=16&back=" + unit, new byte[0]);

        assertThat(List.of(
                        output(tripped, unit).between(8, 24).max(),
                        output(later, unit).between(8, 24).max(),
                        output(back, unit).between(8, 16).max()))
                .containsOnly(0.0);
        assertThat(output(back, unit).between(16, 24).max()).isPositive();
        assertThat(market.get(scene, ROUTE + "?version=1", ReplanStatus.class).dispatch())
                .isEqualTo(tripped.dispatch());
        assertThat(market.get(scene, ROUTE, ReplanStatus.class).version()).isEqualTo(3);
        assertThat(
                        market.sql(
                                scene,
                                "select version, from_slot, count(*) from replan_history where site = %s and unit = 'grid' group by 1, 2 order by 1"))
                .containsExactly("1|8|24", "2|12|24", "3|16|24");
    }

    @Test
    void theNextDayOpensFromWhatHappened() throws Exception {
        ReplanStatus last =
                replan(ROUTE, Metering.table("", day.slots(), plannedKw().map(kw -> kw.times(1.1)), 21, 23));

        assertThat(market.clear(scene, 1).continuity().opening())
                .isEqualTo(last.closingState())
                .isNotEqualTo(day.closingState());
    }

    @Test
    void aDayThatWasClearedTheDayBeforeIsPlannedAgainFromWhatHappenedSince() throws Exception {
        market.clear(scene, 1);
        replan(ROUTE + "?slot=20&trip=" + firstConverter(), new byte[0]);

        ReplanStatus morning = replan("/days/2026-04-02/plan?slot=0", new byte[0]);

        assertThat(output(morning, firstConverter()).max()).isZero();
    }

    @Test
    void aMeasuredStateAndANewForecastComeAsPartsOfAForm() throws Exception {
        Storage store = scene.site().plant().stream()
                .filter(Storage.class::isInstance)
                .map(Storage.class::cast)
                .findFirst()
                .orElseThrow();
        Path state = Files.writeString(
                market.rig.data.root().resolve("state.yaml"), "plant: [{name: " + store.name() + ", level: 0.77}]\n");
        Path forecast = Files.writeString(
                market.rig.data.root().resolve("new.csv"),
                Files.readString(Cli.shipped("park").resolve("forecast.csv"))
                        .replaceFirst("(2026-04-01T22[^,]*),[^,]*,", "$1,1234,"));

        Tool.output(Tool.command(
                "curl",
                "-sS",
                "--noproxy",
                "*",
                "--fail-with-body",
                "-H",
                "Authorization: Bearer " + market.operator,
                "-F",
                "state=@" + state,
                "-F",
                "forecast=@" + forecast,
                market.history.url() + "/v1/sites/" + scene.site().id() + ROUTE + "?slot=5"));

        ReplanStatus plan = market.get(scene, ROUTE, ReplanStatus.class);
        var flows = (Dispatch.Storing) plan.dispatch().units().get(store.name());
        assertThat(flows.levelKwh().get(5)
                        - flows.chargeKw().get(5)
                        + flows.dischargeKw().get(5))
                .isCloseTo(0.77 * store.capacityKwh(), within(0.05 * store.capacityKwh()));
        assertThat(plan.loadKw().electricity().get(22)
                        - plannedKw().electricity().get(22))
                .isCloseTo(1234 - scene.days().get(0).loadKw().electricity().get(22), within(1e-6));
    }

    @Test
    void whatCannotBePlannedIsRefusedByName() throws Exception {
        replan(ROUTE + "?slot=12", new byte[0]);

        Web.assertProblem(market.post(scene, ROUTE + "?slot=11", new byte[0]), 409, "before slot 12 are past");
        Web.assertProblem(market.post(scene, ROUTE + "?slot=24", new byte[0]), 400, "from 0 to 23");
        Web.assertProblem(market.post(scene, ROUTE + "?slot=13&trip=kettle", new byte[0]), 400, firstConverter());
        Web.assertProblem(market.post(scene, "/days/2026-04-09/plan?slot=1", new byte[0]), 409, "no settled plan");
        assertThat(market.get(scene, ROUTE, ReplanStatus.class).version()).isEqualTo(1);
    }
}
