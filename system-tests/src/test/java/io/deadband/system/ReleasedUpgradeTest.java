package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.Entry;
import io.deadband.events.OfferEvent;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rolling upgrade from the last release, in the manual's order, while a day is being negotiated. */
class ReleasedUpgradeTest {
    /** The aggregator that the test plays, so that a round stays open while a service is replaced. */
    private static final String HELD = "la-4";

    @TempDir
    Path folder;

    @Tag("long")
    @Test
    void eachServiceIsReplacedInTheMiddleOfARoundAndNothingIsLost() throws Exception {
        Path sites = folder.resolve("sites");
        Scene scene = Scene.of(
                        "park-mixed",
                        "park-mixed",
                        sites,
                        site -> site + "\nnegotiation: {round_deadline_seconds: 600}\n")
                .firstDays(2);
        Path hosted = Scene.hosting("park-mixed", folder.resolve("hosted"), HELD);
        try (var rig = new Rig(folder.resolve("data"));
                var party = new Party(rig.broker, HELD)) {
            String kafka = rig.broker.address();
            rig.createTopics("la-1", "la-2", "la-3", HELD);
            var released = new Services(new Installation(Cli.RELEASED), rig.data, rig.postgres);
            Server oldHistory = start(rig, "history-1", released.history("history-1", kafka));
            Server oldPricing = start(rig, "pricing-1", released.pricing("pricing-1", kafka, sites));
            Server oldAggregators = start(rig, "aggregators-1", released.aggregators("aggregators-1", kafka, hosted));
            Service history = rig.services.history("history-2", kafka);
            var first = Background.clear(rig.client(history), List.of(scene.inputs(0)));

            OfferEvent offer = party.awaitOffer(scene.days().get(0).day(), 1);
            replace(oldHistory, start(rig, "history-2", history));
            answer(party, scene, offer);
            offer = party.awaitOffer(offer.day(), 2);
            replace(oldPricing, start(rig, "pricing-2", rig.services.pricing("pricing-2", kafka, sites)));
            answer(party, scene, offer);
            offer = party.awaitOffer(offer.day(), 3);
            replace(
                    oldAggregators,
                    start(rig, "aggregators-2", rig.services.aggregators("aggregators-2", kafka, hosted)));
            answer(party, scene, offer);

            DayResult upgraded = party.answerUntilEnd(scene.customers().get(HELD), first);
            DayResult next = party.answerUntilEnd(
                    scene.customers().get(HELD), Background.clear(rig.client(history), List.of(scene.inputs(1))));

            List<DayResult> undisturbed = scene.undisturbed(
                    Method.GD_DRPR,
                    rig.journal().stream()
                            .filter(Entry.Priced.class::isInstance)
                            .map(entry -> ((Entry.Priced) entry).quote())
                            .limit(2)
                            .toList());
            assertThat(List.of(upgraded.prices(), upgraded.responses(), upgraded.bills(), upgraded.totals()))
                    .isEqualTo(List.of(
                            undisturbed.get(0).prices(),
                            undisturbed.get(0).responses(),
                            undisturbed.get(0).bills(),
                            undisturbed.get(0).totals()));
            Scene.assertSame(next, undisturbed.get(1));
            Scene.assertStoredOnce(rig, undisturbed);
            Scene.assertAwardedOnce(party, undisturbed);
            // The release kept no terms of the request that it stored, and a rebuild does.
            rig.assertRebuiltRowForRow("site_terms");
            String terms = "select t::text from market.site_terms t order by day";
            assertThat(rig.sql("rebuilt", terms)).hasSize(2);
            assertThat(rig.sql(terms)).isEqualTo(rig.sql("rebuilt", terms).subList(1, 2));
        }
    }

    /** As in a Deployment, a replica has no name that outlasts it. */
    private static Server start(Rig rig, String name, Service service) throws IOException {
        return rig.start(name, service.with("DEADBAND_INSTANCE", ""));
    }

    private static void replace(Server old, Server replacement) throws IOException {
        replacement.awaitReady();
        old.close();
    }

    private static void answer(Party party, Scene scene, OfferEvent offer) {
        party.answer(offer, scene.customers().get(HELD).answer(offer.toOffer()));
    }
}
