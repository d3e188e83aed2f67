package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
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
 * @param demandCharges those that come on top of that rate
 */
@Buildable
public record Rolling(
        double lookAheadHours,
        Series demandChargePerKw,
        double initialPeakKw,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<DemandCharge> demandCharges) {

    /** The name under which {@link #allCharges} has {@code demandChargePerKw}. */
    public static final String PLAIN_CHARGE = "demand_charge_per_kw";

    public static final int MONTHS = 12;

    /** A day of look-ahead, and no demand charge. */
    public static final Rolling DEFAULT = new Rolling(24, Series.zeros(MONTHS), 0, List.of());

    public Rolling {
        if (demandChargePerKw.size() != MONTHS) {
            throw new IllegalArgumentException("needs 12 demand charges, not " + demandChargePerKw.size());
        }
        demandCharges = List.copyOf(requireNonNullElse(demandCharges, List.of()));
    }

    /** @deprecated Use {@link RollingBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Rolling(double lookAheadHours, Series demandChargePerKw, double initialPeakKw) {
        this(lookAheadHours, demandChargePerKw, initialPeakKw, List.of());
    }

    /** The plain rate, unless it is zero all year, and then the other charges. */
    public List<DemandCharge> allCharges() {
        DemandCharge plain = DemandChargeBuilder.builder()
                .name(PLAIN_CHARGE)
                .perKw(demandChargePerKw)
                .build();
        return Stream.concat(Stream.of(plain).filter(charge -> demandChargePerKw.max() > 0), demandCharges.stream())
                .toList();
    }

    public Rolling withoutLookAhead() {
        return RollingBuilder.builder(this).lookAheadHours(0).build();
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
