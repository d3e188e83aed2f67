package io.deadband.history.internal.tenant;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.deadband.delivery.Charges;
import io.deadband.delivery.internal.BillLine;
import io.deadband.market.Carrier;
import io.deadband.stored.internal.StoredAccount;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One version of an aggregator's statement for a day. Its money is as it was issued.
 *
 * @param carriers none if the clearing that it bills has been deleted
 * @param rounding what the amount has beyond the sum of the carriers', each of which is rounded by itself
 */
public record TenantStatement(@JsonUnwrapped Issued issued, List<OfCarrier> carriers, BigDecimal rounding) {

    /** A row of {@code market.statement_history}, and whether another clearing of its day is now in force. */
    public record Issued(
            String site,
            String aggregator,
            LocalDate day,
            int version,
            boolean latestVersion,
            boolean clearedAnew,
            UUID clearingId,
            String currency,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            @Nullable BigDecimal referenceAmount,
            @Nullable BigDecimal amountChange,
            @Nullable LocalDate adjustmentMonth,
            boolean atReferenceTariff,
            double exportedKwh,
            @Nullable Double estimatedKwh) {}

    /** One carrier's part. {@code estimatedSlots} has the starts of the slots that hold any estimate. */
    public record OfCarrier(
            Carrier carrier,
            double meteredKwh,
            double baselineKwh,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            @Nullable BigDecimal referenceAmount,
            List<OffsetDateTime> estimatedSlots) {}

    static TenantStatement of(Issued issued, Optional<StoredAccount.Itemised> itemised) {
        List<OfCarrier> carriers = itemised.stream()
                .flatMap(own -> Carrier.ALL.stream().map(carrier -> ofCarrier(carrier, own)))
                .toList();
        return new TenantStatement(
                issued,
                carriers,
                carriers.isEmpty()
                        ? BigDecimal.ZERO
                        : carriers.stream().map(OfCarrier::amount).reduce(issued.amount(), BigDecimal::subtract));
    }

    private static OfCarrier ofCarrier(Carrier carrier, StoredAccount.Itemised day) {
        List<BillLine> lines =
                day.lines().stream().filter(line -> line.carrier() == carrier).toList();
        List<OffsetDateTime> starts = day.deal().award().offer().slots().starts();
        Charges charges = BillLine.charges(lines, day.deal().terms().currency());
        return new OfCarrier(
                carrier,
                lines.stream()
                        .mapToDouble(line -> line.meteredKw() * line.hours())
                        .sum(),
                lines.stream()
                        .mapToDouble(line -> line.baselineKw() * line.hours())
                        .sum(),
                charges.energy(),
                charges.incentive(),
                charges.deviation(),
                charges.amount(),
                charges.referenceAmount(),
                lines.stream()
                        .filter(BillLine::estimated)
                        .map(line -> starts.get(line.slot()))
                        .toList());
    }
}
