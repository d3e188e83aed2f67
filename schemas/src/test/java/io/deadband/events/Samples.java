package io.deadband.events;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.plant.Replanner;
import io.deadband.response.Fault;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Carbon;
import io.deadband.site.Converter;
import io.deadband.site.Deviation;
import io.deadband.site.Forecast;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** One event of every kind, from a small clearing. */
final class Samples {
    static final UUID ID = UUID.fromString("00000000-0000-4000-8000-000000000001");
    static final Instant AT = Instant.parse("2026-10-24T10:00:00Z");
    static final OfferId OFFER_ID = new OfferId("example", "a", ID.toString());

    static final Restrictions FLEET =
            new Restrictions(new Hourly(Series.tabulate(24, hour -> hour / 100.0)), 40.0, 0.9);

    private static final Slots SLOTS = Slots.of(LocalDate.of(2026, 10, 25), ZoneId.of("Europe/Berlin"), 60);
    private static final Series LOAD = Series.constant(25, 100);
    private static final Site SITE = new Site(
            "example",
            ZoneId.of("Europe/Berlin"),
            "EUR",
            Objective.PROFIT,
            0.3,
            new Carbon(0.1, 0.5),
            0.7,
            new Substitution(1, 1),
            0.2,
            ByCarrier.of(carrier -> new PriceLimits(0.2, 1.2, 0.7, 0, 0.5, Hourly.constant(0.7))),
            null,
            1.0,
            Negotiation.DEFAULT,
            List.of(
                    new Converter("boiler", Converter.Kind.GAS_BOILER, 0.9, 0, 0, 500, null, 0, 0, 0),
                    new Storage("battery", Carrier.ELECTRICITY, 100, 0, 1, 50, 50, 1, 1, 0, 0)),
            List.of(new Aggregator("a", 1, Map.of(Programme.CURTAIL_HEAT, new Aggregator.Terms(0.1, 0.1, 0.5)))));
    private static final Forecast FORECAST = new Forecast(
            SLOTS,
            new ByCarrier<>(LOAD, LOAD, Series.zeros(25)),
            Series.zeros(25),
            Series.zeros(25),
            Series.constant(25, 0.5),
            Map.of("a", Map.of(Carrier.HEAT, LOAD)));
    private static final Response RESPONSE = new Response(Map.of(Programme.CURTAIL_HEAT, Series.constant(25, 1)));
    private static final Outcome.Cleared DAY = (Outcome.Cleared) new Clearing(
                    SITE, FORECAST, Method.GD_DRPR, WarmStart.COLD, (round, quote, offers) -> Map.of("a", RESPONSE))
            .run();
    private static final Position POSITION = DAY.round().positions().get(0);

    private static final List<Readings> READINGS = Stream.of(Carrier.ELECTRICITY, Carrier.HEAT)
            .map(carrier -> new Readings(
                    "a", carrier, new MeterRun(SLOTS.starts().get(0).toInstant(), 60, MeterRun.Kind.KW, LOAD)))
            .toList();
    private static final Delivery DELIVERY = Statement.of(DAY.round().commitments(), READINGS, Deviation.DEFAULT, "EUR")
            .deliveries()
            .get(0);

    private Samples() {}

    static OfferEvent offer() {
        return OfferEvent.of(OFFER_ID, POSITION.offer(), "EUR", AT);
    }

    static OfferEvent offerToAFleet() {
        var fleet = new Aggregator(
                "a", 1, Map.of(Programme.SHIFT_ELECTRICITY, new Aggregator.Terms(0.23, 0.1, 0.5, FLEET)));
        return OfferEvent.of(
                OFFER_ID, Offer.of(SITE, FORECAST, fleet, 1, POSITION.offer().tariff()), "EUR", AT);
    }

    static ResponseEvent response() {
        return new ResponseEvent(OFFER_ID.toString(), RESPONSE);
    }

    static List<Notice> notices() {
        Charges charges = DELIVERY.charges();
        return List.of(
                Notice.Award.of(ID, OFFER_ID, POSITION, "EUR"),
                Notice.Prices.of(ID, "example", POSITION.offer(), "EUR"),
                new Notice.Rejection("a", null, 0, 7, null, null, "why"),
                new Notice.Cancellation(ID, "example", SLOTS.date(), "a"),
                new Notice.Statement(
                        ID,
                        "example",
                        SLOTS.date(),
                        "a",
                        2,
                        "EUR",
                        charges.energy(),
                        charges.incentive(),
                        charges.deviation(),
                        charges.amount(),
                        charges,
                        DELIVERY.meteredKw(),
                        DELIVERY.deliveredKw()));
    }

    static List<Entry> entries() {
        var request = new Entry.Requested(ID, new Entry.Inputs(SITE, FORECAST, Method.GD_DRPR, false, ""));
        var source = new Entry.Source("a", 0, 7, AT);
        var update = new Update(
                3,
                List.of(Measurement.of(FORECAST, 3)),
                null,
                Map.of("boiler", new Outage(400, AT)),
                FORECAST.ofSiteAlone());
        DayPlan plan = DayPlan.dayAhead(
                        SITE,
                        FORECAST,
                        DAY.round().confirmedLoadKw(),
                        DAY.settlement().dispatch())
                .after(update, SITE, new ErrorRule(SLOTS, List.of()), new Replanner());
        return List.of(
                request,
                new Entry.Repeated(ID, ID),
                new Entry.Believed(ID, 1, "a", POSITION.revised()),
                Entry.Opened.of(request, DAY.opening(), AT),
                new Entry.Priced(ID, 1, ID.toString(), DAY.round().quote()),
                new Entry.Received(source, OFFER_ID, RESPONSE),
                new Entry.Rejected(source, "x", Fault.in(Programme.CURTAIL_HEAT, 3, "is wrong"), "{", 0),
                new Entry.DeadlinePassed(ID, 1),
                Entry.Bound.of(ID, POSITION),
                Entry.Closed.of(ID, DAY.round(), AT),
                new Entry.Settled(ID, AT, 1, DAY.settlement()),
                new Entry.Abandoned(ID),
                new Entry.Metered(ID, "example", SLOTS.date(), READINGS, true),
                new Entry.Stated(ID, "example", SLOTS.date(), 1, ID, AT, "EUR", "digest", List.of(DELIVERY), true),
                new Entry.Updated(ID, "example", SLOTS.date(), update),
                new Entry.Replanned(ID, "example", SLOTS.date(), AT, ID, plan, null),
                new Entry.Failed(ID, AT, "why"));
    }

    static MeterEvent meter() {
        return new MeterEvent(
                1,
                "example",
                "a",
                Carrier.HEAT,
                SLOTS.starts().get(0),
                15,
                Arrays.asList(1.0, 2.0, null, 4.0),
                null,
                null);
    }

    static Optional<Site> site(String id) {
        return Optional.of(SITE).filter(site -> site.id().equals(id));
    }

    static DayResult result() {
        return DayResult.of(SITE, FORECAST, Method.GD_DRPR, DAY);
    }
}
