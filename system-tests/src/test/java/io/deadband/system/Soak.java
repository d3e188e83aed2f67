package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.delivery.Readings;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code ./deadband soak [SEED [FAULTS [CASE]]]}: clears day after day while faults strike at random. */
class Soak {
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int FAULTS = Integer.getInteger("soak.faults", 30);
    private static final String SITE = "soak";

    /** A consumer that is silent for so long loses its partitions. */
    private static final Duration SESSION_TIMEOUT = Duration.ofSeconds(10);

    static Stream<String> cases() {
        return Stream.of(System.getProperty("soak.cases", "park-mixed").split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noFaultChangesAResultARowAnAwardAReadingOrAStatement(
            String shipped, @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        long started = System.nanoTime();
        var random = new Random(SEED);
        Scene fortnight = Scene.of(
                shipped,
                SITE,
                folder.resolve("sites"),
                site -> site + "\nnegotiation: {round_deadline_seconds: 600}\n");
        try (var rig = new Rig(folder.resolve("data"));
                var meters = new MeterFeed(rig)) {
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
            int batchDays = fortnight.site().switchesUnits() ? 1 : 4;
            // Whole weeks keep the weekdays. A reading from the future would be held, so every day lies in the past.
            LocalDate first = fortnight.days().get(0).day().minusWeeks(52L * (FAULTS * batchDays / 364 + 1));
            List<Forecast> days = IntStream.range(0, FAULTS * batchDays)
                    .mapToObj(day -> moved(fortnight, first, day))
                    .toList();
            var scene = new Scene(fortnight.site(), days, fortnight.customers());
            List<ClearingStatus> ended = new ArrayList<>();
            List<Integer> metered = new ArrayList<>();
            Map<String, Integer> struck = new TreeMap<>();
            for (int fault = 0; fault < FAULTS; fault++) {
                Patience.until(() -> servers, all -> all.stream().allMatch(Server::isReady));
                List<Readings> readings = new ArrayList<>();
                if (!ended.isEmpty()) {
                    int last = ended.size() - 1;
                    metered.add(last);
                    readings.addAll(
                            MeterFeed.asAwarded(scene, last, ended.get(last).result()));
                }
                var clearing = request(
                        rig,
                        history,
                        IntStream.range(ended.size(), ended.size() + batchDays)
                                .mapToObj(scene::inputs)
                                .toList());
                int early = random.nextInt(readings.size() + 1);
                Thread.sleep(random.nextInt(5, fortnight.site().switchesUnits() ? 1800 : 900));
                String idle = clearing.isDone() ? " (idle)" : "";
                meters.send(SITE, readings.subList(0, early));
                String name =
                        strike(rig, servers, random, () -> meters.send(SITE, readings.subList(early, readings.size())));
                System.out.printf("Fault %d: %s%s%n", fault + 1, name, idle);
                struck.merge(name.replaceAll(" of .*", "") + idle, 1, Integer::sum);
                ended.addAll(Background.finish(clearing));
            }

            List<DayResult> undisturbed = scene.undisturbed(rig.journal());
            IntStream.range(0, days.size())
                    .forEach(day -> Scene.assertSame(ended.get(day).result(), undisturbed.get(day)));
            Scene.assertStoredOnce(rig, undisturbed);
            for (String id : fortnight.customers().keySet()) {
                try (var party = new Party(rig.broker, id)) {
                    if (scene.site().aggregators().stream()
                            .anyMatch(own -> own.id().equals(id) && own.passive())) {
                        Patience.untilAsserted(() ->
                                assertThat(party.notices(Notice.Prices.class)).hasSameSizeAs(days));
                    } else {
                        Scene.assertAwardedOnce(party, undisturbed);
                        assertThat(party.notices(Notice.Award.class)).hasSameSizeAs(days);
                    }
                    meters.assertStatedOnce(
                            scene,
                            party,
                            id,
                            metered.stream().map(undisturbed::get).toList());
                }
            }
            meters.assertStoredOnce(SITE);
            rig.assertRebuiltRowForRow();
            System.out.printf(
                    "%s, seed %d: %d faults %s, %d days, %d rounds, %d statements, %d s. Every result, row count, award, reading and statement is as undisturbed, and replays.%n",
                    shipped,
                    SEED,
                    FAULTS,
                    struck,
                    days.size(),
                    undisturbed.stream().mapToInt(day -> day.rounds().size()).sum(),
                    metered.size(),
                    Duration.ofNanos(System.nanoTime() - started).toSeconds());
        }
    }

    /** The days are all in the journal on return, so that no fault can refuse one. */
    private static CompletableFuture<List<ClearingStatus>> request(Rig rig, Service history, List<Entry.Inputs> days)
            throws Exception {
        List<UUID> ids = new ArrayList<>();
        for (Entry.Inputs day : days) {
            UUID id = UUID.randomUUID();
            rig.send(Topics.JOURNAL, SITE, Json.write(new Entry.Requested(id, day)));
            ids.add(id);
        }
        MarketClient client = rig.client(history);
        return CompletableFuture.supplyAsync(
                () -> ids.stream().map(client::awaitStored).toList());
    }

    /** Causes a fault, mends it and returns its name. Half of the faults are kills. */
    private static String strike(Rig rig, List<Server> servers, Random random, Faults.Action meanwhile)
            throws Exception {
        var faults = new Faults(rig);
        int pick = random.nextInt(servers.size() + 1);
        List<Server> victims = pick == servers.size() ? servers : List.of(servers.get(pick));
        String whom =
                " of " + (victims.size() > 1 ? "everything" : victims.get(0).name());
        int millis = random.nextInt(1000, 5000);
        Faults.Action lasting = () -> {
            meanwhile.run();
            Thread.sleep(millis);
        };
        switch (random.nextInt(8)) {
            case 0 -> {
                // From a limit that refuses everything to one that refuses only the largest entries.
                int bytes = Faults.LOWEST_LIMIT_BYTES << random.nextInt(8);
                faults.withJournalLimit(bytes, lasting);
                return "journal limit of " + bytes + " B";
            }
            case 1 -> {
                faults.withDatabaseRefusing(lasting);
                return "database refusal";
            }
            case 2 -> {
                faults.withFullDisk(victims, lasting);
                return "full disk" + whom;
            }
            case 3 -> {
                faults.withPaused(victims, () -> {
                    lasting.run();
                    Thread.sleep(SESSION_TIMEOUT.toMillis());
                });
                return "pause" + whom;
            }
            default -> {
                victims.forEach(Server::kill);
                meanwhile.run();
                for (Server server : victims) {
                    rig.startAgain(server);
                }
                return "kill" + whom;
            }
        }
    }

    /** The fortnight's days over and over, on new dates. */
    private static Forecast moved(Scene fortnight, LocalDate first, int day) {
        Forecast model = fortnight.days().get(day % fortnight.days().size());
        LocalDate date = first.plusDays(day);
        LongFunction<Slots> slots = later -> Slots.of(
                date.plusDays(later), fortnight.site().timezone(), model.slots().minutes());
        return model.on(slots.apply(0))
                .withAhead(IntStream.range(0, model.ahead().size())
                        .mapToObj(i -> model.ahead().get(i).on(slots.apply(i + 1L)))
                        .toList());
    }
}
