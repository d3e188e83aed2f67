package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Floor;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedFloor;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.io.file.PathUtils;

/** A shipped case under another name, and what clearing it in one undisturbed process gives. */
record Scene(Site site, List<Forecast> days, Map<String, SimulatedAggregator> customers) {

    /** Writes the case's site file into a folder of sites, after an edit. */
    static Scene of(String shipped, String id, Path sites, UnaryOperator<String> edit) throws IOException {
        var folder = new CaseFolder(Cli.shipped(shipped));
        Path file = Files.createDirectories(sites).resolve(id + ".yaml");
        Files.writeString(
                file,
                edit.apply(Files.readString(folder.siteFile()).replace("id: " + shipped + "\n", "id: " + id + "\n")));
        Site site = SiteFile.read(file);
        return new Scene(
                site,
                ForecastFile.read(Upload.of(folder.forecastFile()), site, null, DayRange.ALL, notice -> {}),
                CustomersFile.readAll(folder.aggregatorsFolder()));
    }

    /** A copy of a shipped case's simulated aggregators, less some. */
    static Path hosting(String shipped, Path folder, String... except) throws IOException {
        PathUtils.copyDirectory(Cli.shipped(shipped).resolve("aggregators"), folder);
        for (String id : except) {
            Files.delete(folder.resolve(id + ".yaml"));
        }
        return folder;
    }

    Entry.Inputs inputs(int day) {
        return new Entry.Inputs(site, days.get(day), Method.GD_DRPR, false, "");
    }

    List<DayResult> undisturbed(Method method) {
        return undisturbed(method, List.of());
    }

    /** The same, where the very first rounds have prices that another release found. */
    List<DayResult> undisturbed(Method method, List<Quote> first) {
        Iterator<Quote> given = first.iterator();
        var floor = new Floor() {
            @Override
            public Map<String, Response> collect(int round, Quote quote, List<Offer> offers) {
                return new SimulatedFloor(customers).collect(round, quote, offers);
            }

            @Override
            public Optional<Quote> quote(int round, Supplier<Optional<Quote>> pricing) {
                return given.hasNext() ? Optional.of(given.next()) : pricing.get();
            }
        };
        var memory = new Memory();
        return days.stream()
                .map(day -> {
                    var cleared = (Outcome.Cleared) new Clearing(site, day, method, memory.warmStart(), floor).run();
                    memory.remember(cleared);
                    return DayResult.of(site, day, method, cleared);
                })
                .toList();
    }

    /** The same, where each day knows the readings that a journal has before its request. */
    List<DayResult> undisturbed(List<Entry> journal) {
        var memory = new Memory();
        Map<LocalDate, List<Answer>> awards = new HashMap<>();
        Map<LocalDate, List<Readings>> readings = new HashMap<>();
        Map<LocalDate, DayResult> results = new TreeMap<>();
        for (Entry entry : journal) {
            if (entry instanceof Entry.Metered lot) {
                readings.computeIfAbsent(lot.day(), day -> new ArrayList<>()).addAll(lot.readings());
                memory.remember(
                        awards.get(lot.day()), Statement.of(awards.get(lot.day()), readings.get(lot.day()), site));
            } else if (entry instanceof Entry.Requested request
                    && !results.containsKey(request.inputs().forecast().day())) {
                Forecast day = days.get(results.size());
                var cleared = (Outcome.Cleared) new Clearing(
                                site,
                                day,
                                Method.GD_DRPR,
                                memory.warmStart(site, day, Method.GD_DRPR),
                                new SimulatedFloor(customers))
                        .run();
                memory.remember(cleared);
                awards.put(day.day(), cleared.round().commitments());
                results.put(day.day(), DayResult.of(site, day, Method.GD_DRPR, cleared));
            }
        }
        return List.copyOf(results.values());
    }

    Scene firstDays(int count) {
        return new Scene(site, days.subList(0, count), customers);
    }

    /** The same to the last bit, but for how long pricing took. */
    static void assertSame(DayResult actual, DayResult expected) {
        assertThat(timeless(actual)).isEqualTo(timeless(expected));
    }

    private static String timeless(DayResult result) {
        return new String(Json.write(result), UTF_8).replaceAll("\"pricing_seconds\":[^,]*,", "");
    }

    /** Every round of these days is in SQL exactly once, with every aggregator, programme and slot. */
    static void assertStoredOnce(Rig rig, List<DayResult> days) throws SQLException {
        for (DayResult day : days) {
            int rounds = day.rounds().size();
            int series = day.responses().values().stream()
                            .mapToInt(response -> response.kw().size())
                            .sum()
                    * day.slots().size();
            assertThat(rig.sql("""
                    select (select count(*) from market.clearing where %1$s), (select count(*) from market.price_history where %1$s),
                           (select count(*) from market.response_history where %1$s), (select count(*) from market.threshold_history where %1$s)""".formatted("site = '" + day.site() + "' and day = '" + day.day() + "'")))
                    .containsExactly(1 + "|" + rounds * 3 * day.slots().size() + "|" + rounds * series + "|"
                            + (rounds + 1) * series);
        }
    }

    /** One award for each of these days, at its settled prices. */
    static void assertAwardedOnce(Party party, List<DayResult> days) {
        for (DayResult day : days) {
            List<Notice.Award> awards = Patience.until(
                    () -> party.notices(Notice.Award.class).stream()
                            .filter(award -> award.site().equals(day.site())
                                    && award.day().equals(day.day()))
                            .toList(),
                    found -> !found.isEmpty());
            assertThat(awards).singleElement().satisfies(award -> {
                assertThat(award.round()).isEqualTo(day.settledRound());
                assertThat(award.prices()).isEqualTo(day.prices());
                assertThat(award.responseKw()).isEqualTo(day.responses().get(award.aggregator()));
            });
        }
    }

    /** A day with more heat than the plant can make. */
    Entry.Inputs overloaded(int day) {
        Forecast usual = days.get(day);
        ByCarrier<Series> kw = usual.loadKw();
        return new Entry.Inputs(
                site,
                ForecastBuilder.builder()
                        .slots(usual.slots())
                        .loadKw(new ByCarrier<>(kw.electricity(), kw.heat().times(10), kw.cooling()))
                        .pvKw(usual.pvKw())
                        .windKw(usual.windKw())
                        .gridPrice(usual.gridPrice())
                        .baselinesKw(Map.of())
                        .build(),
                Method.GD_DRPR,
                false,
                "");
    }
}
