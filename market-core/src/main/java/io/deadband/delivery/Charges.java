package io.deadband.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/**
 * What an aggregator pays for a day. Each part is rounded once, to the currency's smallest unit, and the amount is their sum.
 *
 * @param referenceAmount what the same meters would come to at the reference tariff. It is only for comparison, and is null
 *     where that tariff was not kept
 */
public record Charges(
        BigDecimal energy,
        BigDecimal incentive,
        BigDecimal deviation,
        BigDecimal amount,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal referenceAmount) {

    private static final int USUAL_DECIMALS = 2;

    /** @deprecated It drops the reference amount. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public Charges(BigDecimal energy, BigDecimal incentive, BigDecimal deviation, BigDecimal amount) {
        this(energy, incentive, deviation, amount, null);
    }

    public Charges minus(Charges earlier) {
        return new Charges(
                energy.subtract(earlier.energy),
                incentive.subtract(earlier.incentive),
                deviation.subtract(earlier.deviation),
                amount.subtract(earlier.amount),
                referenceAmount == null || earlier.referenceAmount == null
                        ? null
                        : referenceAmount.subtract(earlier.referenceAmount));
    }

    /** Whether any part that is paid differs. */
    public boolean differsFrom(Charges other) {
        return energy.compareTo(other.energy) != 0
                || incentive.compareTo(other.incentive) != 0
                || deviation.compareTo(other.deviation) != 0;
    }

    /** The decimals of a currency's smallest unit. */
    public static int decimals(String currency) {
        return Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(currency))
                .mapToInt(Currency::getDefaultFractionDigits)
                .filter(digits -> digits >= 0)
                .findAny()
                .orElse(USUAL_DECIMALS);
    }
}
