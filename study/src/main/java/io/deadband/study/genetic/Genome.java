package io.deadband.study.genetic;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.site.Forecast;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tariffs as genes between 0 and 1: for each carrier and local hour, where the price and the incentive lie between
 * their limits. Quarter hours share their hour's genes, which keeps the search as small as on an hourly day.
 */
final class Genome {
    /** The prices of the three carriers, then their incentives. */
    static final int ROWS = 2 * Carrier.ALL.size();

    static final int LENGTH = ROWS * Hourly.HOURS;

    private static final int HALVINGS = 40;

    private final Site site;
    private final Forecast forecast;
    private final Slots slots;

    Genome(Site site, Forecast forecast) {
        this.site = site;
        this.forecast = forecast;
        this.slots = forecast.slots();
    }

    static int index(int row, int hour) {
        return row * Hourly.HOURS + hour;
    }

    private static int priceRow(Carrier carrier) {
        return Carrier.ALL.indexOf(carrier);
    }

    Tariff tariff(double[] genes) {
        return new Tariff(ByCarrier.of(carrier -> prices(genes, carrier)), ByCarrier.of(carrier -> {
            PriceLimits limits = site.tariffLimits().get(carrier);
            return row(genes, Carrier.ALL.size() + priceRow(carrier), limits.incentiveMin(), limits.incentiveMax());
        }));
    }

    /** The genes of prices that swing with a shape about their highest mean, by a part of their range; no incentives. */
    double[] following(ByCarrier<Series> shapes, double swing) {
        double[] genes = new double[LENGTH];
        for (Carrier carrier : Carrier.ALL) {
            PriceLimits limits = site.tariffLimits().get(carrier);
            Series shape = shapes.get(carrier);
            double range = limits.max() - limits.min();
            double spread = shape.max() - shape.min();
            for (int slot = 0; slot < slots.count() && range > 0; slot++) {
                genes[index(priceRow(carrier), slots.hour(slot))] =
                        (site.prices().get(carrier).meanMax() - limits.min()) / range
                                + (spread > 0 ? swing * (shape.get(slot) - shape.mean()) / spread : 0);
            }
        }
        return genes;
    }

    /** The nearby genes that keep eq. 34, with each mean price as high as it and the bill cap allow. */
    double[] repaired(double[] genes) {
        double[] repaired = Arrays.stream(genes).map(Genome::clamp).toArray();
        for (Carrier carrier : Carrier.ALL) {
            double meanMax = site.tariffLimits().get(carrier).meanMax();
            repaired = levelled(
                    repaired,
                    List.of(carrier),
                    site.billsInTwoParts() ? 0 : 1,
                    moved -> prices(moved, carrier).mean() <= meanMax);
        }
        return site.billCap() == null ? repaired : levelled(repaired, Carrier.ALL, 0, this::meetsBillCap);
    }

    boolean meetsBillCap(double[] genes) {
        Double cap = site.billCap();
        Tariff tariff = tariff(genes);
        Tariff reference = site.referenceTariff(slots);
        return cap == null
                || Stream.concat(
                                Stream.of(forecast.loadKw()),
                                site.aggregators().stream().map(forecast::baselineKw))
                        .allMatch(loadKw -> tariff.bill(loadKw, slots) <= cap * reference.bill(loadKw, slots));
    }

    /** Moves the carriers' prices by one amount, the largest up to {@code most} at which they are permitted. */
    private static double[] levelled(
            double[] genes, List<Carrier> carriers, double most, Predicate<double[]> permitted) {
        DoubleFunction<double[]> moved = amount -> {
            double[] copy = genes.clone();
            for (Carrier carrier : carriers) {
                for (int hour = 0; hour < Hourly.HOURS; hour++) {
                    int gene = index(priceRow(carrier), hour);
                    copy[gene] = clamp(copy[gene] + amount);
                }
            }
            return copy;
        };
        double low = -1;
        double high = most;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (permitted.test(moved.apply(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return moved.apply(low);
    }

    private Series prices(double[] genes, Carrier carrier) {
        PriceLimits limits = site.tariffLimits().get(carrier);
        return row(genes, priceRow(carrier), limits.min(), limits.max());
    }

    private Series row(double[] genes, int row, double min, double max) {
        return Series.tabulate(
                slots.count(), slot -> Math.min(max, min + (max - min) * genes[index(row, slots.hour(slot))]));
    }

    private static double clamp(double gene) {
        return Math.max(0, Math.min(1, gene));
    }
}
