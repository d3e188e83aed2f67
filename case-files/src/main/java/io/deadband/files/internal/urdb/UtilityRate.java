package io.deadband.files.internal.urdb;

import io.deadband.files.Upload;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.site.DemandCharge;
import io.deadband.site.GridTariff;
import java.math.BigDecimal;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a site can take of a rate.
 *
 * @param title its name and its utility's, as far as it gives them
 * @param gridPrice null if it has no price for energy
 * @param notices all that is left out or assumed
 */
public record UtilityRate(
        String title, @Nullable GridTariff gridPrice, List<DemandCharge> demandCharges, List<String> notices) {

    /** Throws an {@link InputException} if the file is no rate. */
    public static UtilityRate read(Upload file) {
        return new RateReader(new RateFields(file)).read();
    }

    /** The keys {@code grid_price} and {@code demand_charges} of {@code site.yaml}. */
    public String yaml() {
        List<String> lines = new ArrayList<>();
        if (!title.isEmpty()) {
            lines.add("# " + title.replaceAll("[\\p{C}\\p{Z}]+", " "));
        }
        if (gridPrice != null) {
            lines.add("grid_price:");
            lines.addAll(prices("weekdays", gridPrice.weekdays()));
            lines.addAll(prices("weekends", gridPrice.weekends()));
        }
        lines.add(demandCharges.isEmpty() ? "demand_charges: []" : "demand_charges:  # needs horizon: rolling");
        demandCharges.forEach(charge -> lines.addAll(linesOf(charge)));
        return String.join("\n", lines) + "\n";
    }

    private static List<String> prices(String days, List<Hourly> byMonth) {
        if (Set.copyOf(byMonth).size() == 1) {
            return List.of("  " + days + ": " + list(byMonth.get(0).values()));
        }
        return Stream.concat(
                        Stream.of("  " + days + ":"),
                        Stream.of(Month.values())
                                .map(month -> "    - "
                                        + list(byMonth.get(month.getValue() - 1).values()) + "  # "
                                        + month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH)))
                .toList();
    }

    private static List<String> linesOf(DemandCharge charge) {
        Series perKw = charge.perKw();
        List<String> lines = new ArrayList<>();
        lines.add("  - name: " + charge.name());
        lines.add("    per_kw: " + (perKw.min() == perKw.max() ? number(perKw.max()) : list(perKw)));
        if (!charge.hours().equals(DemandCharge.Window.ALWAYS)) {
            lines.add("    hours: {weekdays: " + charge.hours().weekdays() + ", weekends: "
                    + charge.hours().weekends() + "}");
        }
        if (!charge.ratchet().equals(DemandCharge.Ratchet.NONE)) {
            lines.add("    ratchet: {share: " + number(charge.ratchet().share()) + ", months: "
                    + charge.ratchet().months() + "}");
        }
        return lines;
    }

    private static String list(Series values) {
        return values.stream().mapToObj(UtilityRate::number).toList().toString();
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
