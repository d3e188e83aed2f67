package io.deadband.study.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import io.deadband.study.Parks;
import io.deadband.study.trial.Subject;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EvolutionTest {

    @Test
    void itIsSeededImprovesAndCountsEveryTariffThatItTries() {
        Subject park = Parks.firstDay("park");

        Evolution.Result founders = Evolution.run(park, 1);
        Evolution.Result later = Evolution.run(park, 6);

        assertThat(Evolution.run(park, 1)).isEqualTo(founders);
        assertThat(founders.interactions()).isEqualTo(30);
        assertThat(later.interactions()).isBetween(30 + 5 * 20, 30 + 5 * 28);
        assertThat(park.offer(later.tariff()).settle().totals().profit())
                .isGreaterThan(park.offer(founders.tariff()).settle().totals().profit());
    }

    @Test
    void anyGenesAreRepairedIntoThePriceLimitsAndTheBillCap() {
        Subject day = Parks.firstDay("park-15min");
        Site site = day.site().withBillCap(0.9);
        Forecast forecast = day.forecast();
        double referenceBill = site.referenceTariff(forecast.slots()).bill(forecast.loadKw(), forecast.slots());
        var genome = new Genome(site, forecast);
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            Tariff tariff = genome.tariff(
                    genome.repaired(random.doubles(Genome.LENGTH, -0.5, 1.5).toArray()));

            assertThat(tariff.bill(forecast.loadKw(), forecast.slots()))
                    .isBetween(0.899 * referenceBill, 0.9 * referenceBill);
            for (Carrier carrier : Carrier.ALL) {
                PriceLimits limits = site.prices().get(carrier);
                Series prices = tariff.prices().get(carrier);
                assertThat(prices.min()).isGreaterThanOrEqualTo(limits.min());
                assertThat(prices.max()).isLessThanOrEqualTo(limits.max());
                assertThat(prices.mean()).isLessThanOrEqualTo(limits.meanMax());
                assertThat(tariff.incentives().get(carrier).max()).isLessThanOrEqualTo(limits.incentiveMax());
            }
        }
    }

    @Test
    void ratesFallFromTheMeanProfitToTheBest() {
        var rate = new Evolution.Rate(0.9, 0.6);
        var profits = Arrays.stream(new double[] {0, 10, 20}).summaryStatistics();

        assertThat(rate.at(5, profits)).isEqualTo(0.9);
        assertThat(rate.at(15, profits)).isCloseTo(0.75, within(1e-12));
        assertThat(rate.at(20, profits)).isCloseTo(0.6, within(1e-12));
    }
}
