package io.deadband.operator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.pricing.Quote;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.ForecastBuilder;
import io.deadband.solver.Basis;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A small site with the aggregators a, b and c, and its day. */
public final class Trio {
    public static final List<String> IDS = List.of("a", "b", "c");

    private static final String SITE = """
            id: %s
            timezone: UTC
            currency: EUR
            gas_price: 0.06
            carbon: {price: 0, grid_kg_per_kwh: 0}
            historical_price: 0.24
            substitution: {heat: 0.5, cooling: 0.4, max_share: 0.2}
            negotiation: {max_rounds: 3, round_deadline_seconds: 1}
            prices:
              electricity: {min: 0.1, max: 0.38, mean_max: 0.24, incentive_max: 0.2}
              heat: {min: 0.06, max: 0.18, mean_max: 0.12, incentive_max: 0.1}
              cooling: {min: 0.05, max: 0.16, mean_max: 0.1, incentive_max: 0.1}
            plant: []
            aggregators:
              - {id: a, share: 0.3, programmes: {curtail_electricity: {max_rate: 0.1, dead_zone: 0.03, saturation: 0.15}}}
              - {id: b, share: 0.3, programmes: {curtail_electricity: {max_rate: 0.1, dead_zone: 0.03, saturation: 0.15}}}
              - {id: c, share: 0.3, programmes: {curtail_electricity: {max_rate: 0.1, dead_zone: 0.03, saturation: 0.15}}}
            """;

    private Trio() {}

    public static String yaml(String site) {
        return SITE.formatted(site);
    }

    public static Entry.Requested request(String site) {
        return request(site, 1, 1000);
    }

    /** A day of April with a level load. */
    public static Entry.Requested request(String site, int day, double kw) {
        Series none = Series.zeros(24);
        var forecast = ForecastBuilder.builder()
                .slots(Slots.of(LocalDate.of(2026, 4, day), ZoneOffset.UTC, 60))
                .loadKw(new ByCarrier<>(Series.constant(24, kw), none, none))
                .pvKw(none)
                .windKw(none)
                .gridPrice(Series.constant(24, 0.6))
                .baselinesKw(Map.of())
                .build();
        return new Entry.Requested(
                UUID.randomUUID(),
                new Entry.Inputs(
                        SiteFile.read(new Upload("site.yaml", yaml(site).getBytes(UTF_8))),
                        forecast,
                        Method.GD_DRPR,
                        false,
                        ""));
    }

    /** Each may curtail up to 30 kW. */
    public static Entry.Received response(OfferId offer, double kw) {
        return new Entry.Received(
                new Entry.Source(offer.aggregator(), 0, 0, Instant.EPOCH),
                offer,
                new Response(Map.of(Programme.CURTAIL_ELECTRICITY, Series.constant(24, kw))));
    }

    public static Entry.Priced priced(Entry.Requested request, int round) {
        Entry.Inputs inputs = request.inputs();
        return new Entry.Priced(
                request.clearing(),
                round,
                UUID.randomUUID().toString(),
                new Quote(inputs.site().referenceTariff(inputs.forecast().slots()), 0, 0, Basis.NONE));
    }

    public static MarketMetrics metrics(Path emptyFolder) {
        return new MarketMetrics(new SimpleMeterRegistry(), new Sites(emptyFolder, true));
    }
}
