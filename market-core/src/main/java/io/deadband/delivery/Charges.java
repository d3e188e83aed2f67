package io.deadband.delivery;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;

/** What an aggregator pays for a day. Each part is rounded once, to the currency's smallest unit, and the amount is their sum. */
public record Charges(BigDecimal energy, BigDecimal incentive, BigDecimal deviation, BigDecimal amount) {
    private static final int USUAL_DECIMALS = 2;

    public Charges minus(Charges earlier) {
        return new Charges(
                energy.subtract(earlier.energy),
                incentive.subtract(earlier.incentive),
                deviation.subtract(earlier.deviation),
                amount.subtract(earlier.amount));
    }

    static Charges rounded(BigDecimal energy, BigDecimal incentive, BigDecimal deviation, String currency) {
        int decimals = Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(currency))
                .mapToInt(Currency::getDefaultFractionDigits)
                .filter(digits -> digits >= 0)
                .findAny()
                .orElse(USUAL_DECIMALS);
        List<BigDecimal> parts = Stream.of(energy, incentive, deviation)
                .map(part -> part.setScale(decimals, RoundingMode.HALF_UP))
                .toList();
        return new Charges(
                parts.get(0),
                parts.get(1),
                parts.get(2),
                parts.get(0).subtract(parts.get(1)).add(parts.get(2)));
    }
}
