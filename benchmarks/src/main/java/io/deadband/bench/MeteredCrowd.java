package io.deadband.bench;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.embedded.Broker;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Installation;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.embedded.Supervisor;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.MeterEvent;
import io.deadband.events.RequestLimits;
import io.deadband.events.StatementStatus;
import io.deadband.events.Topics;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A whole day of a large site's meters, each reading in a message of its own, through services with their deployed heaps. */
final class MeteredCrowd implements Benchmark {

    private static final int MINUTES_A_DAY = 1440;
    private static final int PARTS = 4;
    private static final int PROBES = 9;

    private record Size(int aggregators, int minutes) {}

    @Override
    public String name() {
        return "meters";
    }

    @Override
    public void run(Workbench bench) throws Exception {
        for (Size size : List.of(new Size(300, 1), new Size(RequestLimits.MEASURED_AGGREGATORS, 15))) {
            bench.print(
                    "%,d aggregators, with three meters each that are read every %d minutes",
                    size.aggregators(), size.minutes());
            Path folder = Crowd.write(bench.scratch(), size.aggregators());
            Path site = folder.resolve("site.yaml");
            Files.writeString(
                    site, Files.readString(site).replace("\n    programmes:", "\n    answers: false\n    programmes:"));
            Files.copy(
                    Installation.current()
                            .shippedCase()
                            .resolveSibling("park-15min")
                            .resolve("forecast.csv"),
                    folder.resolve("forecast.csv"),
                    StandardCopyOption.REPLACE_EXISTING);
            try (DataFolder data =
                            DataFolder.claim(folder.resolve("data"), "bench").orElseThrow();
                    var supervisor = new Supervisor(bench.progress())) {
                new Day(bench, size, folder, data, supervisor).measure();
            }
        }
    }

    private static final class Day {
        private final Workbench bench;
        private final Size size;
        private final DataFolder data;
        private final Site site;
        private final Forecast forecast;
        private final Broker broker;
        private final Postgres postgres;
        private final MarketClient client;
        private final List<Server> services;
        private final Random random = new Random(1);

        Day(Workbench bench, Size size, Path folder, DataFolder data, Supervisor supervisor)
                throws IOException, InterruptedException {
            this.bench = bench;
            this.size = size;
            this.data = data;
            Subject subject = Subject.read(folder);
            site = subject.site();
            forecast = subject.days().get(0);
            broker = new Broker(data);
            postgres = new Postgres(data, Installation.current());
            Server kafka = supervisor.start(new Server(data, "kafka", broker));
            supervisor.start(new Server(data, "postgres", postgres)).awaitReady();
            postgres.provision(Postgres.DATABASE);
            kafka.awaitReady();
            broker.createTopics(Topics.all(List.of()));
            var parts = new Services(Installation.current(), data, postgres);
            Service history = parts.history(Service.HISTORY, broker.address());
            services = List.of(
                    supervisor.start(new Server(data, Service.HISTORY, history)),
                    supervisor.start(new Server(
                            data,
                            Service.PRICING,
                            parts.pricing(Service.PRICING, broker.address(), folder.resolve("site.yaml")))));
            services.get(0).awaitReady();
            client = new MarketClient(
                    broker.clientSettings(), history, data.secret(Services.ANALYST_TOKEN), this::check);
        }

        void measure() throws Exception {
            client.clear(List.of(new Entry.Inputs(site, forecast, Method.GD_DRPR, true, "")), (status, repeated) -> {});
            bench.print(
                    "%-8s %10s %8s %18s %20s %22s",
                    "Until", "Messages", "Seconds", "CPU ms a message", "One more message ms", "Journal B a reading");
            long sent = 0;
            try (var producer =
                    new KafkaProducer<>(broker.clientSettings(), new StringSerializer(), new ByteArraySerializer())) {
                for (int part = 0; part < PARTS; part++) {
                    long bytes = journalBytes();
                    Duration cpu = cpu();
                    long started = System.nanoTime();
                    // The last readings make the statement, which is timed by itself.
                    int until = (part + 1) * MINUTES_A_DAY / PARTS - (part == PARTS - 1 ? size.minutes() : 0);
                    long messages = send(producer, part * MINUTES_A_DAY / PARTS, until);
                    sent += messages;
                    awaitStored(sent);
                    client.statement(site.id(), forecast.day());
                    double seconds = Workbench.secondsSince(started);
                    double cpuMs = cpu().minus(cpu).toMillis();
                    double written = (double) (journalBytes() - bytes);
                    bench.print(
                            "%02d:%02d    %,10d %8.0f %18.3f %20.0f %22.1f",
                            until / 60,
                            until % 60,
                            messages,
                            seconds,
                            cpuMs / (double) messages,
                            oneMoreMs(),
                            written / (double) messages);
                    sent += PROBES;
                }
                long started = System.nanoTime();
                long bytes = journalBytes();
                awaitStored(sent + send(producer, MINUTES_A_DAY - size.minutes(), MINUTES_A_DAY));
                StatementStatus status = client.statement(site.id(), forecast.day());
                bench.print(
                        "%,d aggregators are billed %.0f s after the last readings, in %,d kB of the journal. The readings take %,d MB of PostgreSQL.",
                        status.aggregators().size(),
                        Workbench.secondsSince(started),
                        (journalBytes() - bytes) / 1000,
                        number("select pg_total_relation_size('market.meter_reading') / 1000000"));
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // What is lost is never stored, and the wait for it shows that.
        private long send(KafkaProducer<String, byte[]> producer, int fromMinute, int untilMinute) {
            Map<String, ByCarrier<Series>> baselineKw =
                    site.aggregators().stream().collect(Collectors.toMap(Aggregator::id, forecast::baselineKw));
            long messages = 0;
            for (int minute = fromMinute; minute < untilMinute; minute += size.minutes()) {
                for (Aggregator aggregator : site.aggregators()) {
                    for (Carrier carrier : Carrier.ALL) {
                        double kw = requireNonNull(baselineKw.get(aggregator.id()))
                                        .get(carrier)
                                        .get(minute / forecast.slots().minutes())
                                * random.nextDouble(0.9, 1.1);
                        var event = new MeterEvent(
                                1,
                                site.id(),
                                aggregator.id(),
                                carrier,
                                forecast.slots().starts().get(0).plusMinutes(minute),
                                size.minutes(),
                                List.of(Math.rint(1000 * kw) / 1000),
                                null,
                                null);
                        producer.send(new ProducerRecord<>(Topics.METERS, aggregator.id(), Json.write(event)));
                        messages++;
                    }
                }
            }
            producer.flush();
            return messages;
        }

        /** From sending one reading to having the day's status with it. */
        private double oneMoreMs() throws InterruptedException {
            Aggregator first = site.aggregators().get(0);
            var run = new MeterRun(
                    forecast.slots().starts().get(0).toInstant(),
                    size.minutes(),
                    MeterRun.Kind.KW,
                    forecast.baselineKw(first).heat().between(0, 1));
            DoubleStream.Builder millis = DoubleStream.builder();
            for (int probe = 0; probe < PROBES; probe++) {
                long started = System.nanoTime();
                client.meter(site.id(), forecast.day(), List.of(new Readings(first.id(), Carrier.HEAT, run)));
                millis.add(1000 * Workbench.secondsSince(started));
            }
            return Workbench.median(millis.build());
        }

        private void awaitStored(long readings) throws SQLException, InterruptedException {
            while (number("select coalesce(sum(readings), 0) from market.metered_day") < readings) {
                check();
                Thread.sleep(200);
            }
        }

        private void check() {
            services.stream().filter(service -> !service.isAlive()).findAny().ifPresent(service -> {
                throw new IllegalStateException(service.name() + " has died");
            });
        }

        private long number(String query) throws SQLException {
            try (Connection sql = postgres.connect(Postgres.User.ANALYST, Postgres.DATABASE);
                    PreparedStatement statement = sql.prepareStatement(query);
                    ResultSet row = statement.executeQuery()) {
                return row.next() ? row.getLong(1) : 0;
            }
        }

        /** That of history-store and pricing-service. */
        private Duration cpu() {
            return ProcessHandle.current()
                    .descendants()
                    .map(ProcessHandle::info)
                    .filter(info -> services.stream()
                            .anyMatch(service -> info.commandLine().orElse("").contains("/" + service.name() + "/")))
                    .map(info -> info.totalCpuDuration().orElse(Duration.ZERO))
                    .reduce(Duration.ZERO, Duration::plus);
        }

        private long journalBytes() throws IOException {
            try (Stream<Path> files = Files.walk(data.root().resolve("kafka"))) {
                return files.filter(file ->
                                file.toString().matches(".*/" + Pattern.quote(Topics.JOURNAL) + "-\\d+/\\d+\\.log"))
                        .mapToLong(file -> file.toFile().length())
                        .sum();
            }
        }
    }
}
