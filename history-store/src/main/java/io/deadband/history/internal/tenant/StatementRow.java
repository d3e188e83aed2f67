package io.deadband.history.internal.tenant;

import io.deadband.delivery.internal.BillLine;
import io.deadband.market.Carrier;
import io.deadband.site.Billing;
import io.deadband.stored.internal.StoredAccount;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One carrier in one slot of a statement, with all that its money is worked out from. Nothing in it is rounded. */
public record StatementRow(
        OffsetDateTime slotStart,
        BigDecimal hours,
        Carrier carrier,
        Billing.Scheme scheme,
        BigDecimal price,
        @Nullable BigDecimal referencePrice,
        BigDecimal incentiveRate,
        BigDecimal deviationPrice,
        BigDecimal tolerancePercent,
        BigDecimal exportPrice,
        BigDecimal baselineKw,
        BigDecimal awardedKw,
        BigDecimal meteredKw,
        BigDecimal deliveredKw,
        BigDecimal excessKw,
        BigDecimal exportedKw,
        boolean estimated,
        BigDecimal energy,
        BigDecimal incentive,
        BigDecimal deviation,
        BigDecimal amount,
        @Nullable BigDecimal referenceAmount,
        String currency) {

    static List<StatementRow> of(StoredAccount.Itemised day) {
        List<OffsetDateTime> starts = day.deal().award().offer().slots().starts();
        return day.lines().stream()
                .map(line -> of(line, starts.get(line.slot())))
                .toList();
    }

    private static StatementRow of(BillLine line, OffsetDateTime start) {
        return new StatementRow(
                start,
                exact(line.hours()),
                line.carrier(),
                line.terms().scheme(),
                exact(line.price()),
                Optional.ofNullable(line.referencePrice())
                        .map(StatementRow::exact)
                        .orElse(null),
                exact(line.incentiveRate()),
                exact(line.deviationPrice()),
                exact(line.terms().deviation().tolerancePercent()),
                exact(line.terms().exportPrice()),
                exact(line.baselineKw()),
                exact(line.awardedKw()),
                exact(line.meteredKw()),
                exact(line.deliveredKw()),
                exact(line.excessKw()),
                exact(line.exportedKw()),
                line.estimated(),
                line.energy(),
                line.incentive(),
                line.deviation(),
                line.amount(),
                line.referenceAmount(),
                line.terms().currency());
    }

    /** The decimal that the bill has used. */
    private static BigDecimal exact(double value) {
        return BigDecimal.valueOf(value);
    }
}
