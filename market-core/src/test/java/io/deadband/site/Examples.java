package io.deadband.site;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Curve;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Sites and days small enough to work out on paper. */
public final class Examples {
    public static final Slots DAY = Slots.of(LocalDate.of(2026, 4, 1), ZoneId.of("UTC"), 60);

    private Examples() {}

    /** Gas at 0.30, no carbon price, and every price between 0.2 and 1.2 with a mean of at most 0.7. */
    public static Site site(Unit... plant) {
        return site(new Carbon(0, 0), null, plant);
    }

    public static Site site(Carbon carbon, Double gridMaxKw, Unit... plant) {
        return new Site(
                "example",
                ZoneId.of("UTC"),
                "EUR",
                Objective.PROFIT,
                0.30,
                carbon,
                0.7,
                new Substitution(0.5, 0.25),
                0.2,
                ByCarrier.of(carrier -> new PriceLimits(0.2, 1.2, 0.7, 0, 0.5, Hourly.constant(0.7))),
                gridMaxKw,
                null,
                Negotiation.DEFAULT,
                List.of(plant),
                List.of());
    }

    public static Site withMaxShare(Site site, double share) {
        return changed(site, share, site.prices(), site.historicalPrice());
    }

    public static Site withPrices(Site site, PriceLimits limits, double historicalPrice) {
        return changed(site, site.maxSubstitutionShare(), ByCarrier.of(carrier -> limits), historicalPrice);
    }

    private static Site changed(Site site, double share, ByCarrier<PriceLimits> prices, double historicalPrice) {
        return new Site(
                site.id(),
                site.timezone(),
                site.currency(),
                site.objective(),
                site.gasPrice(),
                site.carbon(),
                historicalPrice,
                site.substitution(),
                share,
                prices,
                site.gridMaxKw(),
                site.billCap(),
                site.negotiation(),
                site.plant(),
                site.aggregators());
    }

    public static Converter converter(
            Converter.Kind kind, double efficiency, double minKw, double maxKw, Double rampKwPerHour) {
        return new Converter(kind.toString(), kind, efficiency, 0, minKw, maxKw, rampKwPerHour, 0, 0, 0);
    }

    /** A store of 100 kWh and 50 kW that starts empty. */
    public static Storage store(String name, Carrier carrier, double efficiency, double lossPerHour) {
        return new Storage(name, carrier, 100, 0, 1, 50, 50, efficiency, efficiency, lossPerHour, 0);
    }

    public static Series byHour(Slots slots, IntToDoubleFunction value) {
        return Series.tabulate(slots.count(), slot -> value.applyAsDouble(slots.hour(slot)));
    }

    public static Forecast forecast(
            Slots slots,
            IntToDoubleFunction electricityKw,
            IntToDoubleFunction heatKw,
            IntToDoubleFunction coolingKw,
            IntToDoubleFunction gridPrice) {
        Series none = Series.zeros(slots.count());
        return new Forecast(
                slots,
                new ByCarrier<>(byHour(slots, electricityKw), byHour(slots, heatKw), byHour(slots, coolingKw)),
                none,
                none,
                byHour(slots, gridPrice),
                Map.of());
    }

    /** An aggregator with the whole load, that offers a tenth of it in each of these programmes. */
    public static Aggregator aggregator(double deadZone, double saturation, Programme... programmes) {
        return new Aggregator(
                "a",
                1,
                Programme.map(List.of(programmes), programme -> new Aggregator.Terms(0.1, deadZone, saturation)));
    }

    /** The answer of customers whose discomfort is {@code a |P| + b P^2} in every programme. */
    public static Response answer(Offer offer, double a, double b) {
        return new Response(Programme.map(
                offer.maxRates().keySet(),
                programme -> Curve.respondToGain(
                        programme,
                        offer.capKw(programme).stream()
                                .mapToObj(capKw -> new Curve(a, a + 2 * b * capKw, capKw))
                                .toList(),
                        offer.gain(programme))));
    }
}
