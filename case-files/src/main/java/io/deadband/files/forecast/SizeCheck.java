package io.deadband.files.forecast;

import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Checks the size of the loads against the plant, to catch W or MW given for kW. It looks at all chosen days together, as
 * a load that is out of reach on one of them only fails that day.
 */
record SizeCheck(Table table, Columns columns, PlantSize plant, List<Forecast> days) {
    /** A wrong prefix makes a factor of 1,000, of which a plant's reserve or a quiet day may hide a tenth. */
    private static final double FAR = 100;

    /** With fewer units, the typical one may be a stand-in of no real size. */
    private static final int UNITS_TO_BE_SURE = 3;

    void run() {
        double peakKw = Carrier.ALL.stream()
                .mapToDouble(carrier -> peak(load(carrier)))
                .max()
                .orElseThrow();
        boolean allSmall = peakKw > 0 && peakKw * FAR < plant.typicalKw();
        if (allSmall) {
            String cause = "no load is above " + Words.number(peakKw) + " kW, but the plant's units have about "
                    + Words.number(plant.typicalKw())
                    + " kW each. If the loads are in MW, say so in their headings, as in"
                    + " Heat (MW). The sizes in site.yaml are in kW";
            if (plant.unitsKw().size() >= UNITS_TO_BE_SURE) {
                table.problems().add("", cause);
            } else {
                columns.notices.accept(cause);
            }
            return;
        }
        for (Carrier carrier : Carrier.ALL) {
            columns.of(Quantity.of(carrier)).ifPresent(column -> checkLoad(column, carrier));
        }
        double siteKw = Math.max(peakKw, plant.totalKw());
        checkGeneration(Quantity.PV, sorted(Forecast::pvKw), siteKw);
        checkGeneration(Quantity.WIND, sorted(Forecast::windKw), siteKw);
    }

    private void checkLoad(Measure column, Carrier carrier) {
        double[] kw = load(carrier);
        double median = kw[kw.length / 2];
        OptionalDouble supply = plant.supplyKw(carrier);
        if (supply.isPresent() && median > FAR * supply.getAsDouble()) {
            table.refuse(
                    column.heading(),
                    "is about " + Words.number(Math.rint(median)) + " kW, but the site can give "
                            + Words.number(Math.ceil(supply.getAsDouble()))
                            + " kW of " + carrier + ". If it is in W or Btu, say so in its heading, as in (W)."
                            + " The sizes in site.yaml are in kW");
        } else if (supply.isEmpty() && plant.totalKw() > 0 && median > FAR * plant.totalKw()) {
            tell(column, "is over 100 times the size of the plant. If it is in W, say so in its heading");
        } else if (peak(kw) > 0 && peak(kw) * FAR < Math.min(supply.orElse(Double.MAX_VALUE), plant.typicalKw())) {
            tell(column, "stays below a hundredth of the plant's size. If it is in MW, say so in its heading");
        }
    }

    private void checkGeneration(Quantity quantity, double[] kw, double siteKw) {
        columns.of(quantity).filter(column -> peak(kw) > 0).ifPresent(column -> {
            if (peak(kw) > FAR * siteKw) {
                tell(column, "is over 100 times the site's load. If it is in W, say so in its heading");
            } else if (peak(kw) * 10 * FAR < peak(load(Carrier.ELECTRICITY))) {
                tell(column, "stays below a thousandth of the site's load. If it is in MW, say so in its heading");
            }
        });
    }

    private void tell(Measure column, String cause) {
        columns.notices.accept("the column " + Words.shown(column.heading().text()) + " " + cause);
    }

    private double[] load(Carrier carrier) {
        return sorted(day -> day.loadKw().get(carrier));
    }

    private double[] sorted(Function<Forecast, Series> series) {
        return days.stream()
                .flatMapToDouble(day -> Arrays.stream(series.apply(day).toArray()))
                .sorted()
                .toArray();
    }

    private static double peak(double[] sorted) {
        return sorted[sorted.length - 1];
    }
}
