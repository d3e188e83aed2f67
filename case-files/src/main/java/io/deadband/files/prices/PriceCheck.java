package io.deadband.files.prices;

import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Row;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.site.Site;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks a day's prices against the most that the site charges. It refuses what can only be another unit or a code for a
 * missing value, and tells of what is merely extreme.
 */
public final class PriceCheck {
    /** The bounds, as multiples of the site's highest price. */
    private static final double EXTREME = 3;

    private static final double DAY_IN_CENTS = 10;
    private static final double DAY_PER_MWH = 100;
    private static final double NO_PRICE = 200;
    private static final double DAY_TOO_CHEAP = 1 / 300.0;

    /**
     * A site with cheap power still meets its market's cap. Texas has stood at 9 dollars a kWh for days, and Australia has
     * touched 20. In a currency of small units, the site's own prices are above these anyway.
     */
    private static final double HIGHEST_FOR_A_DAY = 10;

    private static final double HIGHEST_FOR_A_SLOT = 25;

    private final Doubts doubts;
    private final String currency;
    private final double ceiling;
    private final String ceilingText;

    public PriceCheck(Doubts doubts, Site site) {
        Carrier dearest = Carrier.ALL.stream()
                .max(Comparator.comparingDouble(
                        carrier -> site.prices().get(carrier).max()))
                .orElseThrow();
        this.doubts = doubts;
        this.currency = site.currency();
        this.ceiling = site.prices().get(dearest).max();
        this.ceilingText = "prices." + dearest + ".max (" + Words.number(ceiling) + " per kWh)";
    }

    /** Checks the price of each row of a day, of which those that have been refused are NaN. */
    public void check(Measure column, List<Row> rows, double[] perKwh) {
        double[] sizes = Arrays.stream(perKwh)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        if (ceiling <= 0 || sizes.length == 0) {
            return;
        }
        Heading heading = column.heading();
        double median = sizes[sizes.length / 2];
        double peak = sizes[sizes.length - 1];
        Row highest = rows.get(IntStream.range(0, perKwh.length)
                .filter(i -> Math.abs(perKwh[i]) == peak)
                .findFirst()
                .orElseThrow());
        boolean dayIsFar =
                median > (column.stated() ? DAY_PER_MWH : DAY_IN_CENTS) * ceiling && peak > HIGHEST_FOR_A_DAY;
        if (dayIsFar && !Doubts.isLikeCode(highest, heading)) {
            doubts.refuse(
                    highest, heading, "and most prices of its day are far above " + ceilingText + ". " + unitAdvice());
        } else if (peak > 0 && peak < DAY_TOO_CHEAP * ceiling) {
            doubts.tell(
                    highest,
                    heading,
                    "is the highest price of its day, and far below " + ceilingText + ". Check the unit of the column");
        } else {
            IntStream.range(0, perKwh.length).forEach(i -> check(heading, rows.get(i), perKwh[i], median));
        }
    }

    private void check(Heading heading, Row row, double perKwh, double median) {
        double size = Math.abs(perKwh);
        // Markets have their floor much nearer to zero than their cap.
        if (Doubts.isLikeCode(row, heading) && size > (perKwh < 0 ? 1 : DAY_IN_CENTS) * ceiling) {
            doubts.refuseAsCode(row, heading);
        } else if (size > Math.max(NO_PRICE * ceiling, HIGHEST_FOR_A_SLOT)) {
            doubts.refuse(row, heading, "is beyond any market's price, going by " + ceilingText + ". " + unitAdvice());
        } else if (size > EXTREME * ceiling) {
            doubts.tell(
                    row,
                    heading,
                    "is far outside " + ceilingText + ", and is taken as it is"
                            + (median > EXTREME * ceiling ? ". So are most prices of its day. " + unitAdvice() : ""));
        }
    }

    private String unitAdvice() {
        return "If the prices are per MWh or in cents, say so in the heading, as in price (" + currency
                + "/MWh) or price (ct/kWh)";
    }
}
