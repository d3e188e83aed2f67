package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Postgres;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Notice;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;

/** Mistakes that fail one day, and stall nothing. */
abstract class MistakeChecks {
    private final Market market;

    MistakeChecks(Market market) {
        this.market = market;
    }

    @Test
    void aMissingTopicIsNamedMakesItsAggregatorSilentAndLeavesTheServiceReady() throws Exception {
        HttpResponse<String> ready = Patience.until(
                () -> Web.get(market.pricing.url() + "/q/health/ready", null), answer -> answer.statusCode() == 200);

        assertThat(ready.body()).contains("missing_topics", "deadband.notices." + Market.ABSENT);
        assertThat(market.clear(market.scene("unheard").inputs(0))
                        .result()
                        .rounds()
                        .get(0)
                        .silent())
                .containsExactly(Market.ABSENT);
    }

    @Test
    void anAggregatorWhoseTopicsAppearMidRoundTakesPart() throws Exception {
        Scene scene = market.scene("late");
        var clearing = market.begin(scene.inputs(0));
        Patience.until(() -> market.rig.sql("select from clearing where site = 'late'"), rows -> !rows.isEmpty());

        market.rig.createTopics("latecomer");
        try (var latecomer = new Party(market.rig.broker, "latecomer")) {
            latecomer.answer(latecomer.awaitOffer(scene.days().get(0).day(), 1), Response.NONE);

            assertThat(Background.finish(clearing)
                            .get(0)
                            .result()
                            .rounds()
                            .get(0)
                            .silent())
                    .isEmpty();
        }
    }

    @Test
    void aCorrectionThatFailsLeavesTheSettledClearingInForce() throws Exception {
        Scene scene = market.scene("corrected");
        ClearingStatus settled = market.clear(scene.inputs(0));
        List<String> views = List.of(
                "aggregator_bill",
                "position_history",
                "price_history",
                "response_history",
                "threshold_history",
                "threshold_drift",
                "dispatch_history",
                "balance_history",
                "plant_summary",
                "forecast_history",
                "convergence");
        String query = views.stream()
                .map(
                        "select '%1$s', count(*), md5(string_agg(v::text, '' order by v::text)) from %1$s v where site = 'corrected'"
                                ::formatted)
                .collect(Collectors.joining(" union all ", "", " order by 1"));
        List<String> before = market.rig.sql(query);

        ClearingStatus failed = market.clear(scene.overloaded(0));

        assertThat(market.rig.sql(query)).isEqualTo(before).noneMatch(row -> row.contains("|0|"));
        assertThat(
                        market.rig.sql(
                                "select status, clearing_id, in_force_clearing_id, profit from day_summary where site = 'corrected'"))
                .containsExactly("failed|" + failed.id() + "|" + settled.id() + "|null");
        JsonNode day = Web.json(Web.get(market.history.url() + "/v1/sites/corrected/days/2026-04-01", market.analyst));
        assertThat(day.get("failure").asText()).contains("heat");
        assertThat(day.get("in_force").asText()).isEqualTo(settled.id().toString());
        Scene.assertSame(
                market.clear(scene.inputs(1)).result(),
                scene.firstDays(2).undisturbed(Method.GD_DRPR).get(1));
    }

    @Test
    void aRoundThatCannotBeStoredFailsItsDayAndWithdrawsItsAward() throws Exception {
        Scene scene = market.scene("cursed");
        market.rig.execute(Postgres.DATABASE, """
                create function market.is_cursed(id uuid) returns boolean language sql
                    return (select site = 'cursed' and day = '2026-04-01' from market.clearing c where c.id = is_cursed.id);
                alter table market.round add constraint curse check (round = 1 or not market.is_cursed(clearing_id)) not valid""");

        ClearingStatus failed = market.clear(scene.inputs(0));
        ClearingStatus next = market.clear(scene.inputs(1));

        assertThat(failed.failure()).contains("round 2 could not be stored", "curse");
        assertThat(market.rig.sql(
                        "select status, rounds from day_summary where site = 'cursed' and day = '2026-04-01'"))
                .containsExactly("failed|1");
        assertThat(next.result().warmStartFrom()).isNull();
        try (var party = new Party(market.rig.broker, "la-1")) {
            Patience.until(
                    () -> party.notices(Notice.Cancellation.class),
                    all -> all.contains(new Notice.Cancellation(failed.id(), "cursed", failed.day(), "la-1")));
        }
    }

    @Test
    void aClearingWhoseOwnRowCannotBeStoredStillHasAStatus() throws Exception {
        Scene scene = market.scene("unopened");
        market.rig.execute(
                Postgres.DATABASE,
                "alter table market.clearing add constraint ban check ((site, day) <> ('unopened', '2026-04-01'))");

        assertThat(market.clear(scene.inputs(0)).failure()).contains("the opening could not be stored", "ban");
        assertThat(market.clear(scene.inputs(1)).status()).isEqualTo("settled");
    }

    @Test
    void theRequestOfARemovedSiteFailsAndLetsTheCheckpointPass() throws Exception {
        Scene removed = Scene.of("park", "removed", market.folder.resolve("elsewhere"), site -> site);

        assertThat(market.clear(removed.inputs(0)).failure()).isEqualTo("the site removed is no longer served");
        try (Admin admin = Admin.create(market.rig.broker.clientSettings())) {
            Patience.untilAsserted(() -> assertThat(admin.listConsumerGroupOffsets("deadband-pricing")
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .values())
                    .isNotEmpty()
                    .allMatch(checkpoint -> checkpoint.metadata().equals(Long.toString(checkpoint.offset()))));
        }
    }
}
