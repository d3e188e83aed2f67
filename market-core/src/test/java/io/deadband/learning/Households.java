package io.deadband.learning;

import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Made-up histories in hours, which begin before the clocks go forward. */
final class Households {

    static final double USUAL = 0.15;

    private static final LocalDate FIRST = LocalDate.of(2026, 3, 2);

    /** The price in each of a day's blocks of four hours. */
    @FunctionalInterface
    interface Pricing {
        double of(int block, Random random);
    }

    private Households() {}

    /** The load has an evening peak, 3% of noise in each slot, and follows the weather, which the control group shares. */
    static List<PricedDay> history(int days, Pricing pricing, DoubleUnaryOperator factorAtPrice) {
        var random = new Random(1);
        List<PricedDay> history = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            Slots slots = Slots.of(FIRST.plusDays(day), ZoneId.of("Europe/Berlin"), 60);
            double[] prices = IntStream.range(0, 6)
                    .mapToDouble(block -> pricing.of(block, random))
                    .toArray();
            double celsius = 8 + 2 * random.nextGaussian();
            IntToDoubleFunction usualKw = slot -> (100 + 60 * Math.exp(-Math.pow((slots.hour(slot) - 19) / 3.0, 2)))
                    * (1 + 0.03 * (8 - celsius))
                    * (1 + 0.03 * random.nextGaussian());
            var price = PartialSeries.tabulate(slots.count(), slot -> prices[slots.hour(slot) / 4]);
            history.add(new PricedDay(
                    slots,
                    price,
                    PartialSeries.tabulate(
                            slots.count(),
                            slot -> usualKw.applyAsDouble(slot) * factorAtPrice.applyAsDouble(price.get(slot))),
                    PartialSeries.tabulate(slots.count(), usualKw).map(kw -> 4 * kw),
                    PartialSeries.tabulate(slots.count(), slot -> celsius)));
        }
        return history;
    }

    static List<PricedDay> keeping(List<PricedDay> days, boolean control, boolean temperature) {
        return days.stream()
                .map(day -> {
                    PartialSeries none = PartialSeries.missing(day.slots().count());
                    return new PricedDay(
                            day.slots(),
                            day.price(),
                            day.loadKw(),
                            control ? day.controlKw() : none,
                            temperature ? day.temperatureC() : none);
                })
                .toList();
    }

    static PricedDay withLoad(PricedDay day, DoubleUnaryOperator change) {
        return new PricedDay(day.slots(), day.price(), day.loadKw().map(change), day.controlKw(), day.temperatureC());
    }
}
