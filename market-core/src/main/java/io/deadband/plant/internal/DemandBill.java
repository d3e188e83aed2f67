package io.deadband.plant.internal;

import io.deadband.site.DemandCharge;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How one demand charge stands after a day.
 *
 * @param periodStart the first month of the billing period
 * @param peakKw the period's highest import within the charge's hours
 * @param billedKw the same, or the ratchet's floor if that is higher
 * @param added by how much the day has raised the period's bill. A period's first day brings its floor
 */
public record DemandBill(
        String charge, YearMonth periodStart, double perKw, double peakKw, double billedKw, double added) {

    /** One for each charge of a site. A site whose days stand alone has no terms, and no charge. */
    public static List<DemandBill> of(@Nullable Rolling terms, LocalDate day, PlantState opening, PlantState closing) {
        return terms == null
                ? List.of()
                : terms.allCharges().stream()
                        .map(charge -> of(charge, YearMonth.from(day), opening, closing))
                        .toList();
    }

    /** What a day adds to all of them. */
    public static double addedBy(@Nullable Rolling terms, LocalDate day, PlantState opening, PlantState closing) {
        return of(terms, day, opening, closing).stream()
                .mapToDouble(DemandBill::added)
                .sum();
    }

    private static DemandBill of(DemandCharge charge, YearMonth month, PlantState opening, PlantState closing) {
        SortedMap<YearMonth, Double> before = opening.peaksKw(charge, month);
        SortedMap<YearMonth, Double> after = closing.peaksKw(charge, month);
        double paidKw = charge.peakKw(before, month).isPresent() ? charge.billedKw(before, month) : 0;
        double billedKw = charge.billedKw(after, month);
        double perKw = charge.rateIn(month);
        return new DemandBill(
                charge.name(),
                charge.period().first(month),
                perKw,
                charge.peakKw(after, month).orElse(0),
                billedKw,
                perKw * Math.max(0, billedKw - paidKw));
    }
}
