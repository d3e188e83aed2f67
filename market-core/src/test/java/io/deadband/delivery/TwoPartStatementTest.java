package io.deadband.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.OfferBuilder;
import io.deadband.response.Response;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The aggregator of {@link MeterSamples}, at a reference tariff of 0.15 and prices that are high by day and low at night. */
class TwoPartStatementTest {

    private static final Series PRICE = Series.tabulate(24, hour -> hour >= 12 ? 0.4 : 0.05);
    private static final Series NONE = Series.zeros(24);
    private static final BigDecimal BASELINE_BILL = new BigDecimal("360.00");

    private static Charges charges(Billing.Scheme scheme, Response promise, Series meteredKw) {
        Offer offer = OfferBuilder.builder(MeterSamples.award(MeterSamples.DAY).offer())
                .tariff(new Tariff(ByCarrier.of(carrier -> PRICE), ByCarrier.of(carrier -> NONE)))
                .build();
        var book = new DayBook(
                List.of(new Answer(offer, promise)),
                new Terms(scheme, ByCarrier.of(carrier -> Hourly.constant(0.15)), Deviation.DEFAULT, 0, "EUR", true));
        book.add(MeterSamples.run(0, 60, MeterRun.Kind.KW, meteredKw));
        return book.statement().charges().get("a");
    }

    @Test
    void onlyTheDifferenceFromTheBaselineMeetsThePrice() {
        Series moved = Series.tabulate(24, hour -> hour >= 12 ? 90 : 105);

        assertThat(charges(Billing.Scheme.TWO_PART, Response.NONE, Series.constant(24, 100))
                        .amount())
                .isEqualTo(BASELINE_BILL);
        assertThat(charges(Billing.Scheme.TWO_PART, Response.NONE, moved))
                .extracting(
                        Charges::energy,
                        Charges::incentive,
                        Charges::deviation,
                        Charges::amount,
                        Charges::referenceAmount)
                .map(Object::toString)
                .containsExactly("315.00", "0.00", "0.00", "315.00", "351.00");
        assertThat(charges(Billing.Scheme.ONE_PART, Response.NONE, moved))
                .extracting(Charges::amount, Charges::referenceAmount)
                .map(Object::toString)
                .containsExactly("495.00", "351.00");
    }

    @Test
    void withNoisyMetersNoPromiseEarnsAnythingByItself() {
        Series curtailedKw = Series.tabulate(24, hour -> hour >= 12 ? 10 : 0);
        var falsePromise = new Response(Map.of(Programme.CURTAIL_ELECTRICITY, curtailedKw));
        var whileShiftingIn = new Response(Map.of(
                Programme.CURTAIL_ELECTRICITY,
                curtailedKw,
                Programme.SHIFT_ELECTRICITY,
                Series.tabulate(24, hour -> hour >= 12 ? -10 : 10)));
        var random = new Random(20);
        int days = 400;
        double[] gains = new double[days];
        for (int day = 0; day < days; day++) {
            Series meteredKw = Series.tabulate(24, hour -> 100 * (1 + 0.07 * random.nextGaussian()));
            Charges honest = charges(Billing.Scheme.TWO_PART, Response.NONE, meteredKw);

            assertThat(List.of(falsePromise, whileShiftingIn))
                    .allSatisfy(promise -> assertThat(charges(Billing.Scheme.TWO_PART, promise, meteredKw))
                            .isEqualTo(honest));
            gains[day] = BASELINE_BILL.subtract(honest.amount()).doubleValue();
        }
        double noiseOfADay = 7 * Math.sqrt(PRICE.dot(PRICE));
        assertThat(Series.of(gains).mean()).isCloseTo(0, within(3 * noiseOfADay / Math.sqrt(days)));
    }
}
