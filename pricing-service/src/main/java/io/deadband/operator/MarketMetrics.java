package io.deadband.operator;

import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** What the operator tells Prometheus. */
@Singleton
public class MarketMetrics {
    private final MeterRegistry registry;
    private final Map<String, Latest> latest = new ConcurrentHashMap<>();

    /** The gauges of one site. */
    private static final class Latest {
        volatile double mapePercent = Double.NaN;
        volatile double firstMapePercent = Double.NaN;
        volatile double gapPercent = Double.NaN;
    }

    MarketMetrics(MeterRegistry registry, Sites sites) {
        this.registry = registry;
        Gauge.builder("deadband.site.problems", () -> sites.problems().size())
                .description("Mistakes in site files whose last good version is in use")
                .register(registry);
        sites.watch(() -> startAtZero(sites));
    }

    /** An alert on a counter's increase would miss its first step if the counter began with it. */
    private void startAtZero(Sites sites) {
        for (String site : sites.ids()) {
            latest(site);
            registry.counter("deadband.rounds", "site", site);
            registry.counter("deadband.missed.deadlines", "site", site);
            registry.timer("deadband.pricing", "site", site);
            List.of("settled", "failed")
                    .forEach(status -> registry.counter("deadband.clearings", "site", site, "status", status));
            List.of("issued", "failed")
                    .forEach(status -> registry.counter("deadband.statements", "site", site, "status", status));
        }
        sites.aggregators().forEach(aggregator -> registry.counter("deadband.rejections", "aggregator", aggregator));
    }

    public void closed(String site, Round round) {
        registry.counter("deadband.rounds", "site", site).increment();
        registry.counter("deadband.missed.deadlines", "site", site).increment((double)
                round.positions().stream().filter(Position::isSilent).count());
        registry.timer("deadband.pricing", "site", site)
                .record((long) (round.quote().seconds() * 1e9), TimeUnit.NANOSECONDS);
        Latest gauges = latest(site);
        gauges.mapePercent = round.mapePercent();
        gauges.gapPercent = round.quote().gapPercent();
        if (round.number() == 1) {
            gauges.firstMapePercent = round.mapePercent();
        }
    }

    public void ended(String site, Outcome outcome) {
        registry.counter(
                        "deadband.clearings",
                        "site",
                        site,
                        "status",
                        outcome instanceof Outcome.Cleared ? "settled" : "failed")
                .increment();
    }

    public void stated(String site, boolean issued) {
        registry.counter("deadband.statements", "site", site, "status", issued ? "issued" : "failed")
                .increment();
    }

    public void abandoned(String site) {
        registry.counter("deadband.clearings", "site", site, "status", "abandoned")
                .increment();
    }

    /** From the offers going out to the last response coming in. */
    public void collected(Duration time) {
        registry.timer("deadband.round.trip").record(time);
    }

    public void rejected(String aggregator) {
        registry.counter("deadband.rejections", "aggregator", aggregator).increment();
    }

    private Latest latest(String site) {
        return latest.computeIfAbsent(site, key -> {
            var gauges = new Latest();
            Gauge.builder("deadband.mape.percent", () -> gauges.mapePercent)
                    .tag("site", site)
                    .register(registry);
            Gauge.builder("deadband.first.mape.percent", () -> gauges.firstMapePercent)
                    .tag("site", site)
                    .register(registry);
            Gauge.builder("deadband.gap.percent", () -> gauges.gapPercent)
                    .tag("site", site)
                    .register(registry);
            return gauges;
        });
    }
}
