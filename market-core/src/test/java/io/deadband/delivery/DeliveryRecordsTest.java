package io.deadband.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryRecordsTest {
    private static final LocalDate FIRST = LocalDate.of(2026, 4, 1);

    /** Each day promises a tenth of the load from 17:00 to 21:00. */
    private static double recordAfter(int days, IntToDoubleFunction delivers, double noise, long seed) {
        var random = new Random(seed);
        NavigableMap<LocalDate, Kept> kept = new TreeMap<>();
        Series promisedKw = Series.tabulate(24, hour -> hour >= 17 && hour < 21 ? 10 : 0);
        Series baselineKw = Series.constant(24, 100);
        for (int day = 0; day < days; day++) {
            double weather = 1 + noise * random.nextGaussian();
            Series meteredKw = baselineKw
                    .minus(promisedKw.times(delivers.applyAsDouble(day)))
                    .map(kw -> kw * weather + 100 * noise * random.nextGaussian());
            kept.put(
                    FIRST.plusDays(day),
                    Kept.of(only(baselineKw), only(baselineKw.minus(promisedKw)), only(meteredKw))
                            .orElseThrow());
        }
        return DeliveryRecords.on(FIRST.plusDays(days), Map.of("a", kept)).of("a");
    }

    private static ByCarrier<Series> only(Series kw) {
        return new ByCarrier<>(kw, Series.zeros(24), Series.zeros(24));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.66, 0.82, 1, 1.08})
    void aWeekOfClearMetersFindsWhatIsDelivered(double part) {
        assertThat(recordAfter(7, day -> part, 0, 1)).isCloseTo(part, within(0.002));
    }

    @Test
    void oneThatMendsItsWaysIsBelievedAgainWithinAWeek() {
        assertThat(recordAfter(17, day -> day < 10 ? 0.3 : 1, 0, 1)).isGreaterThan(0.99);
    }

    @Test
    void noisyMetersStillTellOneThatDeliversFromOneThatDoesNot() {
        for (long seed = 0; seed < 20; seed++) {
            assertThat(recordAfter(14, day -> 1, 0.03, seed)).isGreaterThan(0.7);
            assertThat(recordAfter(14, day -> 0, 0.03, seed)).isLessThan(0.35);
        }
    }

    @Test
    void neitherALaterDayNorOneLongAgoCounts() {
        var nothing = new Kept(0, 0);
        var kept = new TreeMap<>(Map.of(FIRST, nothing, FIRST.minusDays(DeliveryRecords.DAYS + 1), nothing));

        assertThat(DeliveryRecords.on(FIRST, Map.of("a", kept))).isEqualTo(DeliveryRecords.NONE);
    }

    @Test
    void aDayWithNoPromiseSaysNothing() {
        ByCarrier<Series> kw = only(Series.constant(24, 100));

        assertThat(Kept.of(kw, kw, kw.map(load -> load.times(2)))).isEmpty();
    }
}
