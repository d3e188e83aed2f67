package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.DayResult;
import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.Readings;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.market.Slots;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code ./deadband soak [SEED [KILLS [CASE]]]}: clears day after day while processes are killed at random. */
class Soak {
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int KILLS = Integer.getInteger("soak.kills", 30);

    static Stream<String> cases() {
        return Stream.of(System.getProperty("soak.cases", "park-mixed").split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noKillChangesAResultARowAnAwardOrAStatement(String shipped, @TempDir Path folder) throws Exception {
        long started = System.nanoTime();
        var random = new Random(SEED);
        Scene fortnight = Scene.of(
                shipped,
                "soak",
                folder.resolve("sites"),
                site -> site + "\nnegotiation: {round_deadline_seconds: 600}\n");
        try (var rig = new Rig(folder.resolve("data"))) {
            rig.createTopics(fortnight.customers().keySet().toArray(String[]::new));
            Service history = rig.services.history("history", rig.broker.address());
            List<Server> servers = List.of(
                    rig.kafka,
                    rig.database,
                    rig.start("history", history),
                    rig.start(
                            "pricing", rig.services.pricing("pricing", rig.broker.address(), folder.resolve("sites"))),
                    rig.start(
                            "aggregators",
                            rig.services.aggregators(
                                    "aggregators",
                                    rig.broker.address(),
                                    Cli.shipped(shipped).resolve("aggregators"))));
            List<Forecast> days = new ArrayList<>();
            List<ClearingStatus> ended = new ArrayList<>();
            Map<LocalDate, List<Readings>> readings = new TreeMap<>();
            Map<String, Integer> victims = new TreeMap<>();
            for (int kill = 0; kill < KILLS; kill++) {
                Patience.until(() -> servers, all -> all.stream().allMatch(Server::isReady));
                List<Forecast> batch = IntStream.range(
                                days.size(), days.size() + (fortnight.site().switchesUnits() ? 1 : 4))
                        .mapToObj(day -> moved(fortnight, day))
                        .toList();
                days.addAll(batch);
                var clearing = Background.clear(
                        rig.client(history),
                        batch.stream()
                                .map(day -> new Entry.Inputs(fortnight.site(), day, Method.GD_DRPR, false, ""))
                                .toList());
                if (!ended.isEmpty()) {
                    // These meters keep every promise, so no later day depends on when they are counted.
                    DayResult last = ended.get(ended.size() - 1).result();
                    readings.put(
                            last.day(),
                            SimulatedMeters.of(
                                    last.awards(fortnight.site(), days.get(ended.size() - 1)), fortnight.customers()));
                    for (Entry lot : Entry.Metered.of("soak", last.day(), readings.get(last.day()))) {
                        rig.send(Topics.JOURNAL, "soak", Json.write(lot));
                    }
                }
                Thread.sleep(random.nextInt(5, fortnight.site().switchesUnits() ? 1800 : 900));
                int pick = random.nextInt(servers.size() + 1);
                List<Server> struck = pick == servers.size() ? servers : List.of(servers.get(pick));
                victims.merge(
                        (struck.size() > 1 ? "everything" : struck.get(0).name())
                                + (clearing.isDone() ? " (idle)" : ""),
                        1,
                        Integer::sum);
                struck.forEach(Server::kill);
                for (Server server : struck) {
                    rig.startAgain(server);
                }
                ended.addAll(Background.finish(clearing));
            }

            List<DayResult> undisturbed =
                    new Scene(fortnight.site(), days, fortnight.customers()).undisturbed(Method.GD_DRPR);
            IntStream.range(0, days.size())
                    .forEach(day -> Scene.assertSame(ended.get(day).result(), undisturbed.get(day)));
            Scene.assertStoredOnce(rig, undisturbed);
            for (String id : fortnight.customers().keySet()) {
                try (var party = new Party(rig.broker, id)) {
                    Scene.assertAwardedOnce(party, undisturbed);
                    assertThat(party.notices(Notice.Award.class)).hasSameSizeAs(days);
                    assertStatedOnce(
                            rig,
                            party,
                            id,
                            undisturbed.stream()
                                    .filter(day -> readings.containsKey(day.day()))
                                    .toList());
                }
            }
            rig.assertRebuiltRowForRow();
            System.out.printf(
                    "%s, seed %d: %d kills %s, %d days, %d rounds, %d statements, %d s. Every result, row count, award and statement is as undisturbed, and replays.%n",
                    shipped,
                    SEED,
                    KILLS,
                    victims,
                    days.size(),
                    undisturbed.stream().mapToInt(day -> day.rounds().size()).sum(),
                    readings.size(),
                    Duration.ofNanos(System.nanoTime() - started).toSeconds());
        }
    }

    /** One version and one notice for each of these days, at the bill of its award. */
    private static void assertStatedOnce(Rig rig, Party party, String aggregator, List<DayResult> days)
            throws SQLException {
        List<Notice.Statement> notices =
                Patience.until(() -> party.notices(Notice.Statement.class), found -> found.size() >= days.size());
        assertThat(notices).zipSatisfy(days, (notice, day) -> {
            assertThat(notice.day()).isEqualTo(day.day());
            assertThat(notice.amount().doubleValue())
                    .isCloseTo(day.bills().get(aggregator).bill(), within(0.011));
        });
        Patience.untilAsserted(() -> assertThat(
                        rig.sql("select day, version, amount from statement_history where aggregator = '" + aggregator
                                + "' order by day"))
                .isEqualTo(notices.stream()
                        .map(notice -> notice.day() + "|1|" + notice.amount())
                        .toList()));
    }

    /** The fortnight's days over and over, on new dates. */
    private static Forecast moved(Scene fortnight, int day) {
        Forecast model = fortnight.days().get(day % fortnight.days().size());
        LocalDate date = fortnight.days().get(0).day().plusDays(day);
        LongFunction<Slots> slots = later -> Slots.of(
                date.plusDays(later), fortnight.site().timezone(), model.slots().minutes());
        return model.on(slots.apply(0))
                .withAhead(IntStream.range(0, model.ahead().size())
                        .mapToObj(i -> model.ahead().get(i).on(slots.apply(i + 1L)))
                        .toList());
    }
}
