package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.embedded.internal.RunningSite;
import io.deadband.events.Entry;
import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The whole market on this machine: Kafka, PostgreSQL and the three services. */
public final class Stack implements AutoCloseable {

    /**
     * What the stack is to serve.
     *
     * @param sites a site file, or a folder of them
     * @param simulated the folder with the files of the simulated aggregators
     * @param aggregators the ids of all aggregators, simulated or not
     * @param inputsContext see {@link Entry.Inputs#context()}
     */
    public record Market(Path sites, Path simulated, List<String> aggregators, String inputsContext) {}

    private final DataFolder data;
    private final Supervisor supervisor;
    private final Broker broker;
    private final Postgres postgres;
    private final Services services;
    private final Service history;
    private final Service pricing;
    private final Service aggregators;

    private Stack(
            Installation installation,
            DataFolder data,
            Market market,
            KeptPorts ports,
            Map<String, String> settings,
            Consumer<String> progress)
            throws IOException {
        this.data = data;
        broker = Broker.forAggregators(
                data, ports.of(KeptPorts.Listener.KAFKA), market.aggregators().size());
        postgres = new Postgres(data, installation, ports.of(KeptPorts.Listener.POSTGRES));
        services = new Services(installation, data, postgres);
        history = services.history(Service.HISTORY, broker.address()).onPort(ports.of(KeptPorts.Listener.HISTORY));
        pricing = services.pricing(Service.PRICING, broker.address(), market.sites())
                .onPort(ports.of(KeptPorts.Listener.HTTP))
                .withHeapMb(Jvm.HEAP_MB + market.aggregators().size())
                .with("DEADBAND_HISTORY_URL", history.url())
                .with("DEADBAND_INPUTS_CONTEXT_FILE", contextFile());
        OutsideSettings.among(System.getenv()).forEach(pricing::with);
        history.with("DEADBAND_PRICING_URL", pricing.url());
        aggregators = services.aggregators(Service.AGGREGATORS, broker.address(), market.simulated())
                .onPort(ports.of(KeptPorts.Listener.AGGREGATORS));
        history.with("DEADBAND_GATEWAY_URL", aggregators.url());
        List.of(history, pricing, aggregators).forEach(service -> settings.forEach(service::with));
        supervisor = new Supervisor(progress);
    }

    /** Starts everything side by side, and returns once all of it is ready. */
    public static Stack start(Installation installation, DataFolder data, Market market, Consumer<String> progress)
            throws IOException, InterruptedException {
        return start(installation, data, market, new KeptPorts(data, Map.of(), progress), progress);
    }

    /** The same on given ports. */
    public static Stack start(
            Installation installation, DataFolder data, Market market, KeptPorts ports, Consumer<String> progress)
            throws IOException, InterruptedException {
        return start(installation, data, market, ports, Map.of(), progress);
    }

    /** The same, with some more environment variables for the services. */
    public static Stack start(
            Installation installation,
            DataFolder data,
            Market market,
            KeptPorts ports,
            Map<String, String> settings,
            Consumer<String> progress)
            throws IOException, InterruptedException {
        data.withdrawEndpoints();
        var stack = new Stack(installation, data, market, ports, settings, progress);
        try {
            stack.bringUp(market, progress);
            return stack;
        } catch (IOException | InterruptedException | RuntimeException e) {
            try (stack) {
                // A server that died of Ctrl-C has not failed.
                stack.check();
            }
            throw e;
        }
    }

    private void bringUp(Market market, Consumer<String> progress) throws IOException, InterruptedException {
        progress.accept("Starting Kafka, PostgreSQL and the services in " + data.root());
        services.makeTokens(market.aggregators());
        Server kafka = supervisor.start(new Server(data, "kafka", broker));
        Server database = supervisor.start(new Server(data, "postgres", postgres));
        var group = new HistoryGroup(postgres);
        history.with("DEADBAND_HISTORY_GROUP", group.name());
        List<Server> running = List.of(
                supervisor.start(new Server(data, Service.HISTORY, history)),
                supervisor.start(new Server(data, Service.PRICING, pricing)),
                supervisor.start(new Server(data, Service.AGGREGATORS, aggregators)));
        database.awaitReady();
        postgres.provision(Postgres.DATABASE);
        progress.accept("PostgreSQL is ready");
        kafka.awaitReady();
        serve(market);
        progress.accept("Kafka is ready");
        for (Server service : running) {
            service.awaitReady();
            progress.accept(service.name() + " is ready");
        }
        services.noteMigrated();
        group.awaitRebuild(broker, progress);
        supervisor.keepAlive();
        data.publish(endpoints());
    }

    /** Makes room for the market's aggregators, also once its files have changed. The services read those themselves. */
    public void serve(Market market) throws IOException, InterruptedException {
        DataFolder.writePrivately(contextFile(), market.inputsContext().getBytes(UTF_8));
        services.makeTokens(market.aggregators());
        broker.createTopics(Topics.all(market.aggregators()));
    }

    private Path contextFile() {
        return data.root().resolve("work/inputs-context");
    }

    public Endpoints endpoints() {
        return new Endpoints(
                broker.address(),
                postgres.uri(Postgres.User.ANALYST, Postgres.DATABASE),
                pricing.url(),
                history.url(),
                aggregators.url());
    }

    /** A client that sends days to clear and follows them. */
    public MarketClient client() throws IOException {
        return new MarketClient(broker.clientSettings(), history, data.secret(Services.ANALYST_TOKEN), this::check);
    }

    /** What a played site asks of the market. */
    public RunningSite site(String id) throws IOException {
        return new RunningSite(
                id, pricing, data.secret(Services.ANALYST_TOKEN), postgres, broker.clientSettings(), this::check);
    }

    public Books books() {
        return new Books(postgres);
    }

    /** Throws if the stack is being stopped, or cannot be kept running. */
    public void check() {
        supervisor.check();
    }

    @Override
    public void close() {
        supervisor.close();
    }
}
