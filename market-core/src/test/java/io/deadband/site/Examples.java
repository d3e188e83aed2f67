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
        return SiteBuilder.builder()
                .id("example")
                .timezone(ZoneId.of("UTC"))
                .currency("EUR")
                .objective(Objective.PROFIT)
                .gasPrice(0.30)
                .carbon(carbon)
                .historicalPrice(0.7)
                .substitution(new Substitution(0.5, 0.25))
                .maxSubstitutionShare(0.2)
                .prices(ByCarrier.of(carrier -> new PriceLimits(0.2, 1.2, 0.7, 0, 0.5, Hourly.constant(0.7))))
                .gridMaxKw(gridMaxKw)
                .negotiation(Negotiation.DEFAULT)
                .plant(List.of(plant))
                .aggregators(List.of())
                .build();
    }

    public static Site withMaxShare(Site site, double share) {
        return SiteBuilder.builder(site).maxSubstitutionShare(share).build();
    }

    public static Site withPrices(Site site, PriceLimits limits, double historicalPrice) {
        return SiteBuilder.builder(site)
                .prices(ByCarrier.of(carrier -> limits))
                .historicalPrice(historicalPrice)
                .build();
    }

    public static Converter converter(
            Converter.Kind kind, double efficiency, double minKw, double maxKw, Double rampKwPerHour) {
        return ConverterBuilder.builder()
                .name(kind.toString())
                .kind(kind)
                .efficiency(efficiency)
                .minKw(minKw)
                .maxKw(maxKw)
                .rampKwPerHour(rampKwPerHour)
                .build();
    }

    /** A store of 100 kWh and 50 kW that starts empty. */
    public static Storage store(String name, Carrier carrier, double efficiency, double lossPerHour) {
        return StorageBuilder.builder()
                .name(name)
                .carrier(carrier)
                .capacityKwh(100)
                .maxLevel(1)
                .maxChargeKw(50)
                .maxDischargeKw(50)
                .chargeEfficiency(efficiency)
                .dischargeEfficiency(efficiency)
                .lossPerHour(lossPerHour)
                .build();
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
        return ForecastBuilder.builder()
                .slots(slots)
                .loadKw(new ByCarrier<>(byHour(slots, electricityKw), byHour(slots, heatKw), byHour(slots, coolingKw)))
                .pvKw(none)
                .windKw(none)
                .gridPrice(byHour(slots, gridPrice))
                .baselinesKw(Map.of())
                .build();
    }

    /** An aggregator with the whole load, that offers a tenth of it in each of these programmes. */
    public static Aggregator aggregator(double deadZone, double saturation, Programme... programmes) {
        return AggregatorBuilder.builder()
                .id("a")
                .share(1)
                .programmes(Programme.map(
                        List.of(programmes),
                        programme -> AggregatorTermsBuilder.builder()
                                .maxRate(0.1)
                                .deadZone(deadZone)
                                .saturation(saturation)
                                .build()))
                .build();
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
