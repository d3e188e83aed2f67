package io.deadband.cli;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.CustomersFile;
import io.deadband.customers.Discomfort;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.embedded.Installation;
import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.PricingTask;
import io.deadband.pricing.Quote;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A shipped park whose simulated aggregator never answers: each day is priced from what its meters have taught. */
final class MeteredPark {

    private static final String ID = "la-1";

    final Site site;
    final SimulatedAggregator customers;
    final List<MeteredDay> metered = new ArrayList<>();
    private final List<Forecast> forecasts;
    private final Random random;
    private final double noise;
    private final double bias;
    private Basis basis = Basis.NONE;

    /**
     * @param noise the standard deviation of a reading, as a part of it
     * @param bias how far the load lies above the operator's baseline, as a part of that
     */
    MeteredPark(String shipped, double noise, double bias, long seed) {
        var folder = new CaseFolder(Installation.current().shippedCase().resolveSibling(shipped));
        site = SiteFile.read(folder.siteFile());
        customers = CustomersFile.read(folder.aggregatorFile(ID));
        forecasts = ForecastFile.read(Upload.of(folder.forecastFile()), site, null, DayRange.ALL, notice -> {});
        random = new Random(seed);
        this.noise = noise;
        this.bias = bias;
    }

    /** The case's days come round again. */
    Forecast forecast(int day) {
        return forecasts.get(day % forecasts.size());
    }

    Belief guesses(int day) {
        Map<Programme, Aggregator.Terms> terms = site.aggregators().get(0).programmes();
        return new Belief(Programme.map(
                terms.keySet(),
                programme -> Method.GD_DRPR.firstGuess(
                        site, forecast(day).slots(), programme, requireNonNull(terms.get(programme)))));
    }

    /** The thresholds that answers would show. */
    Belief truth(int day) {
        Offer offer = reference(day);
        return new Belief(Programme.map(offer.maxRates().keySet(), programme -> {
            Discomfort discomfort =
                    requireNonNull(customers.customers().get(0).discomfort().get(programme));
            return Thresholds.sloped(
                    discomfort.a().over(offer.slots()),
                    discomfort.b().over(offer.slots()).map(b -> 1 / (2 * b)),
                    offer.capKw(programme));
        }));
    }

    /** From the days before it. */
    Belief learnt(int day) {
        return MeterLearner.learn(guesses(day), reference(day), metered.subList(0, day));
    }

    /** The best offer for an operator who holds a belief. */
    Offer price(int day, Belief belief) {
        Quote quote = Pricer.price(PricingTask.of(site, forecast(day), Stimuli.GAIN, Map.of(ID, belief)), basis)
                .orElseThrow();
        basis = quote.basis();
        return offer(day, quote.tariff());
    }

    MeteredPark run(int days) {
        for (int day = 0; day < days; day++) {
            Offer offer = price(day, learnt(day));
            ByCarrier<Series> loadKw = customers
                    .answer(offer)
                    .applyTo(offer.baselineKw().map(kw -> kw.times(1 + bias)), site.substitution());
            metered.add(new MeteredDay(
                    offer, loadKw.map(series -> series.map(kw -> kw * (1 + noise * random.nextGaussian())))));
        }
        return this;
    }

    private Offer reference(int day) {
        return offer(day, site.referenceTariff(forecast(day).slots()));
    }

    private Offer offer(int day, Tariff tariff) {
        return Offer.of(site, forecast(day), site.aggregators().get(0), 1, tariff);
    }
}
