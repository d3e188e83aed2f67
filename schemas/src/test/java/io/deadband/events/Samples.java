package io.deadband.events;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Position;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.delivery.Uncleared;
import io.deadband.events.internal.PackedReplans;
import io.deadband.forecast.internal.DayColumns;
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
import io.deadband.operation.internal.PlantEvent;
import io.deadband.plant.Replanner;
import io.deadband.response.Fault;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.AggregatorTermsBuilder;
import io.deadband.site.Carbon;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Names;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import io.deadband.site.StorageBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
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
    static final Site SITE = SiteBuilder.builder()
            .id("example")
            .timezone(ZoneId.of("Europe/Berlin"))
            .currency("EUR")
            .objective(Objective.PROFIT)
            .gasPrice(0.3)
            .carbon(new Carbon(0.1, 0.5))
            .historicalPrice(0.7)
            .substitution(new Substitution(1, 1))
            .maxSubstitutionShare(0.2)
            .prices(ByCarrier.of(carrier -> new PriceLimits(0.2, 1.2, 0.7, 0, 0.5, Hourly.constant(0.7))))
            .billCap(1.0)
            .negotiation(Negotiation.DEFAULT)
            .plant(List.of(
                    ConverterBuilder.builder()
                            .name("boiler")
                            .kind(Converter.Kind.GAS_BOILER)
                            .efficiency(0.9)
                            .maxKw(500)
                            .build(),
                    StorageBuilder.builder()
                            .name("battery")
                            .carrier(Carrier.ELECTRICITY)
                            .capacityKwh(100)
                            .maxLevel(1)
                            .maxChargeKw(50)
                            .maxDischargeKw(50)
                            .chargeEfficiency(1)
                            .dischargeEfficiency(1)
                            .build()))
            .aggregators(List.of(AggregatorBuilder.builder()
                    .id("a")
                    .share(1)
                    .programmes(Map.of(
                            Programme.CURTAIL_HEAT,
                            AggregatorTermsBuilder.builder()
                                    .maxRate(0.1)
                                    .deadZone(0.1)
                                    .saturation(0.5)
                                    .build()))
                    .build()))
            .build();
    private static final Forecast FORECAST = ForecastBuilder.builder()
            .slots(SLOTS)
            .loadKw(new ByCarrier<>(LOAD, LOAD, Series.zeros(25)))
            .pvKw(Series.zeros(25))
            .windKw(Series.zeros(25))
            .gridPrice(Series.constant(25, 0.5))
            .baselinesKw(Map.of("a", Map.of(Carrier.HEAT, LOAD)))
            .build();
    private static final Response RESPONSE = new Response(Map.of(Programme.CURTAIL_HEAT, Series.constant(25, 1)));
    private static final Outcome.Cleared DAY = (Outcome.Cleared) new Clearing(
                    SITE, FORECAST, Method.GD_DRPR, WarmStart.COLD, (round, quote, offers) -> Map.of("a", RESPONSE))
            .run();
    private static final Position POSITION = DAY.round().positions().get(0);

    private static final List<Readings> READINGS = Stream.of(Carrier.ELECTRICITY, Carrier.HEAT)
            .map(carrier -> new Readings(
                    "a", carrier, new MeterRun(SLOTS.starts().get(0).toInstant(), 60, MeterRun.Kind.KW, LOAD)))
            .toList();
    private static final Delivery DELIVERY =
            Statement.of(DAY.round().commitments(), READINGS, SITE).deliveries().get(0);

    private Samples() {}

    static OfferEvent offer() {
        return OfferEvent.of(ID, OFFER_ID, POSITION.offer(), SITE, AT);
    }

    static OfferEvent offerToAFleet() {
        var fleet = AggregatorBuilder.builder()
                .id("a")
                .share(1)
                .programmes(Map.of(Programme.SHIFT_ELECTRICITY, new Aggregator.Terms(0.23, 0.1, 0.5, FLEET)))
                .build();
        return OfferEvent.of(
                ID,
                OFFER_ID,
                Offer.of(SITE, FORECAST, fleet, 1, POSITION.offer().tariff()),
                SITE,
                AT);
    }

    static ResponseEvent response() {
        return new ResponseEvent(OFFER_ID.toString(), RESPONSE);
    }

    static List<Notice> notices() {
        Charges charges = DELIVERY.charges();
        return List.of(
                Notice.Award.of(ID, OFFER_ID, POSITION, SITE),
                Notice.Prices.of(ID, POSITION, SITE),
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
                        DELIVERY.deliveredKw(),
                        0,
                        null,
                        charges.amount()));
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
                new Entry.Requested(
                        ID,
                        request.inputs(),
                        new Conditions(
                                true, AT, "why", POSITION.offer().tariff().before(2), List.of("assumed")),
                        new Names("Example", Map.of("a", "Acme"))),
                new Entry.Repeated(ID, ID),
                new Entry.Believed(ID, 1, "a", POSITION.revised()),
                Entry.Opened.of(request, DAY.opening(), AT),
                new Entry.Priced(ID, 1, ID.toString(), DAY.round().quote()),
                new Entry.Received(source, OFFER_ID, RESPONSE),
                new Entry.Rejected(source, "x", Fault.in(Programme.CURTAIL_HEAT, 3, "is wrong"), "{", 0),
                new Entry.DeadlinePassed(ID, 1),
                Entry.Bound.of(ID, POSITION),
                Entry.Closed.of(ID, DAY.round(), AT),
                EntrySettledBuilder.builder()
                        .clearing(ID)
                        .at(AT)
                        .round(1)
                        .settlement(DAY.settlement())
                        .build(),
                new Entry.Abandoned(ID),
                new Entry.Metered(
                        ID,
                        "example",
                        SLOTS.date(),
                        Collections.nCopies(5, READINGS.get(0).withOrigin(Origin.PLAIN.doubted("why"))),
                        true),
                Entry.Ruled.of("example", SLOTS.date(), AT, Ruling.reference(Uncleared.of(SITE), ID)),
                new Entry.MonthClosed(ID, "example", SLOTS.date().withDayOfMonth(1), AT),
                new Entry.Stated(
                        ID,
                        "example",
                        SLOTS.date(),
                        1,
                        ID,
                        AT,
                        "EUR",
                        "digest",
                        List.of(DELIVERY),
                        true,
                        new Outturn(900, 0, 12.5, 3.0),
                        4),
                new Entry.Reported(
                        ID,
                        "example",
                        SLOTS.date(),
                        AT,
                        List.of(
                                PlantEvent.out("boiler", AT, new Outage(0, AT), true),
                                PlantEvent.measured(AT, plan.state())),
                        true),
                new Entry.Supplied(ID, "example", SLOTS.date(), AT, DayColumns.of(FORECAST), false, true),
                Entry.Noted.bySchedule("example", SLOTS.date(), AT, "waiting"),
                new Entry.Updated(ID, "example", SLOTS.date(), update),
                new Entry.Replanned(ID, "example", SLOTS.date(), AT, ID, plan, null),
                PackedReplans.pack(new Entry.Updated(ID, "example", SLOTS.date(), update)),
                PackedReplans.pack(new Entry.Replanned(ID, "example", SLOTS.date(), AT, ID, plan, null), null),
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
