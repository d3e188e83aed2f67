package io.deadband.delivery.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Terms;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Offer;
import io.deadband.site.Billing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One carrier in one slot of a statement. Its money is exact, since every product is decimal, and a statement rounds only
 * the sums.
 *
 * @param referencePrice null for a clearing of version 0.1, which did not keep it
 * @param excessKw how far the meter is from the award, beyond the tolerance. An estimate has none
 */
public record BillLine(
        Carrier carrier,
        int slot,
        double hours,
        double price,
        @Nullable Double referencePrice,
        double incentiveRate,
        double baselineKw,
        double awardedKw,
        double meteredKw,
        double deliveredKw,
        double excessKw,
        double exportedKw,
        boolean estimated,
        Terms terms,
        double deviationPrice) {

    /** What a day's meters show of one aggregator. */
    public record Metered(
            ByCarrier<Series> awardedKw,
            ByCarrier<Series> meteredKw,
            ByCarrier<Series> deliveredKw,
            Series exportedKw,
            Map<Carrier, List<Integer>> estimatedSlots) {}

    /** Every line of a day. A passive aggregator has promised nothing to deviate from. */
    public static List<BillLine> of(Offer offer, Metered day, Terms terms) {
        Slots slots = offer.slots();
        List<BillLine> lines = new ArrayList<>();
        for (Carrier carrier : Carrier.ALL) {
            Optional<Series> reference = Optional.ofNullable(terms.reference())
                    .map(hourly -> hourly.get(carrier).over(slots));
            for (int slot = 0; slot < slots.count(); slot++) {
                double awardedKw = day.awardedKw().get(carrier).get(slot);
                double meteredKw = day.meteredKw().get(carrier).get(slot);
                double toleranceKw = awardedKw * (terms.deviation().tolerancePercent() / 100);
                boolean estimated =
                        day.estimatedSlots().getOrDefault(carrier, List.of()).contains(slot);
                lines.add(new BillLine(
                        carrier,
                        slot,
                        slots.hours(),
                        offer.tariff().prices().get(carrier).get(slot),
                        reference.isPresent() ? Double.valueOf(reference.get().get(slot)) : null,
                        offer.tariff().incentives().get(carrier).get(slot),
                        offer.baselineKw().get(carrier).get(slot),
                        awardedKw,
                        meteredKw,
                        day.deliveredKw().get(carrier).get(slot),
                        estimated ? 0 : Math.max(0, Math.abs(meteredKw - awardedKw) - toleranceKw),
                        carrier == Carrier.ELECTRICITY ? day.exportedKw().get(slot) : 0,
                        estimated,
                        terms,
                        offer.passive() ? 0 : terms.deviation().price()));
            }
        }
        return lines;
    }

    /** {@code price × metered − export}, and under a two-part bill also {@code (reference − price) × baseline}. */
    public BigDecimal energy() {
        BigDecimal metered = money(price, meteredKw).subtract(forExport());
        return terms.scheme() == Billing.Scheme.TWO_PART
                ? metered.add(money(requireNonNull(referencePrice), baselineKw)).subtract(money(price, baselineKw))
                : metered;
    }

    public BigDecimal incentive() {
        return money(incentiveRate, deliveredKw);
    }

    public BigDecimal deviation() {
        return money(deviationPrice, excessKw);
    }

    public BigDecimal amount() {
        return energy().subtract(incentive()).add(deviation());
    }

    /** What the same meters come to at the reference tariff. */
    public @Nullable BigDecimal referenceAmount() {
        return referencePrice == null ? null : money(referencePrice, meteredKw).subtract(forExport());
    }

    /** What some lines come to. Each part is rounded once, with a half going away from zero. */
    public static Charges charges(List<BillLine> lines, String currency) {
        int decimals = Charges.decimals(currency);
        Function<Function<BillLine, BigDecimal>, BigDecimal> total = part -> lines.stream()
                .map(part)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .setScale(decimals, RoundingMode.HALF_UP);
        BigDecimal energy = total.apply(BillLine::energy);
        BigDecimal incentive = total.apply(BillLine::incentive);
        BigDecimal deviation = total.apply(BillLine::deviation);
        return new Charges(
                energy,
                incentive,
                deviation,
                energy.subtract(incentive).add(deviation),
                lines.stream().anyMatch(line -> line.referencePrice == null)
                        ? null
                        : total.apply(line -> requireNonNull(line.referenceAmount())));
    }

    private BigDecimal forExport() {
        return money(terms.exportPrice(), exportedKw);
    }

    private BigDecimal money(double perKwh, double kw) {
        return kw == 0 || perKwh == 0
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(perKwh).multiply(BigDecimal.valueOf(kw)).multiply(BigDecimal.valueOf(hours));
    }
}
