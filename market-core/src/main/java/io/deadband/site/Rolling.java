package io.deadband.site;

import io.deadband.market.Series;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/**
 * The terms of a site whose days join at midnight: each opens from the one before, and is planned with the next in view.
 *
 * @param demandChargePerKw the rate on a month's highest import, for January to December
 * @param initialPeakKw the first month's highest import before the first day
 */
public record Rolling(double lookAheadHours, Series demandChargePerKw, double initialPeakKw) {

    public static final int MONTHS = 12;

    /** A day of look-ahead, and no demand charge. */
    public static final Rolling DEFAULT = new Rolling(24, Series.zeros(MONTHS), 0);

    public Rolling {
        if (demandChargePerKw.size() != MONTHS) {
            throw new IllegalArgumentException("needs 12 demand charges, not " + demandChargePerKw.size());
        }
    }

    public double demandChargeIn(YearMonth month) {
        return demandChargePerKw.get(month.getMonthValue() - 1);
    }

    /** The days after this one that the look-ahead reaches into. */
    public List<LocalDate> daysAhead(LocalDate day, ZoneId zone) {
        var end = day.plusDays(1).atStartOfDay(zone).plusSeconds(Math.round(3600 * lookAheadHours));
        return Stream.iterate(day.plusDays(1), next -> next.atStartOfDay(zone).isBefore(end), next -> next.plusDays(1))
                .toList();
    }
}
