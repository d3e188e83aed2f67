package io.deadband.bench;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Services;
import io.deadband.embedded.Stack;
import io.deadband.events.Entry;
import io.deadband.files.CaseFolder;
import io.deadband.revision.Method;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** What the broker and the database add: a round trip to 1, 20 and 200 aggregators, and writing history. */
final class KafkaCosts implements Benchmark {
    private static final List<Integer> COUNTS = List.of(1, 20, 200);
    private static final int WARM_UP_DAYS = 4;

    /** The rows that the contract's three history views gain for these days of a site. */
    private static final String ROWS = """
            select (select count(*) from market.threshold_history h where (h.site, h.day >= wanted.day) = (wanted.site, true))
                 + (select count(*) from market.response_history h where (h.site, h.day >= wanted.day) = (wanted.site, true))
                 + (select count(*) from market.price_history h where (h.site, h.day >= wanted.day) = (wanted.site, true))
            from (values (?, ?::date)) as wanted (site, day)""";

    @Override
    public String name() {
        return "kafka";
    }

    @Override
    public void run(Workbench bench) throws IOException, InterruptedException, SQLException {
        Path sites = Files.createDirectories(bench.scratch().resolve("sites"));
        Path simulated = bench.scratch().resolve("aggregators");
        List<Subject> subjects = new ArrayList<>();
        for (int count : COUNTS) {
            var folder = new CaseFolder(Crowd.write(bench.scratch(), count));
            Files.copy(folder.siteFile(), sites.resolve(count + ".yaml"));
            PathUtils.copyDirectory(folder.aggregatorsFolder(), simulated);
            subjects.add(Subject.read(folder.folder()));
        }
        var market = new Stack.Market(
                sites,
                simulated,
                subjects.stream()
                        .flatMap(subject -> subject.simulated().keySet().stream())
                        .toList(),
                "");
        try (DataFolder data = DataFolder.claim(bench.scratch().resolve("data"), "bench")
                        .orElseThrow();
                Stack stack = Stack.start(Installation.current(), data, market, message -> {})) {
            bench.print("%-12s %14s %12s %17s", "Aggregators", "Round trip ms", "Whole day ms", "History rows a s");
            for (Subject subject : subjects) {
                measure(bench, stack, data.secret(Services.ANALYST_TOKEN), subject);
            }
        }
    }

    private static void measure(Workbench bench, Stack stack, String token, Subject subject)
            throws IOException, InterruptedException, SQLException {
        List<Entry.Inputs> days = subject.days().stream()
                .map(day -> new Entry.Inputs(subject.site(), day, Method.GD_DRPR, false, ""))
                .toList();
        List<Entry.Inputs> timed = days.subList(WARM_UP_DAYS, days.size());
        Endpoints endpoints = stack.endpoints();
        stack.client().clear(days.subList(0, WARM_UP_DAYS), (status, repeated) -> {});

        double trips = -metric(endpoints.http(), token, "deadband_round_trip_seconds_count");
        double tripSeconds = -metric(endpoints.http(), token, "deadband_round_trip_seconds_sum");
        double writeSeconds = -metric(endpoints.history(), token, "deadband_history_writes_seconds_sum");
        long started = System.nanoTime();
        stack.client().clear(timed, (status, repeated) -> {});
        double seconds = Workbench.secondsSince(started);
        trips += metric(endpoints.http(), token, "deadband_round_trip_seconds_count");
        tripSeconds += metric(endpoints.http(), token, "deadband_round_trip_seconds_sum");
        writeSeconds += metric(endpoints.history(), token, "deadband_history_writes_seconds_sum");

        try (Connection connection = Postgres.connect(URI.create(endpoints.postgres()));
                PreparedStatement count = connection.prepareStatement(ROWS)) {
            count.setString(1, subject.site().id());
            count.setObject(2, timed.get(0).forecast().day());
            try (ResultSet rows = count.executeQuery()) {
                rows.next();
                bench.print(
                        "%-12d %14.1f %12.0f %,17.0f",
                        subject.simulated().size(),
                        1000 * tripSeconds / trips,
                        1000 * seconds / timed.size(),
                        rows.getLong(1) / writeSeconds);
            }
        }
    }

    private static double metric(String url, String token, String name) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "/q/metrics"))
                .header("Authorization", "Bearer " + token)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }
}
