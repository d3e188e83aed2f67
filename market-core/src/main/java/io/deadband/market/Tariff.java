package io.deadband.market;

/** The prices and curtailment incentives of one round, in money per kWh. */
public record Tariff(ByCarrier<Series> prices, ByCarrier<Series> incentives) {

    /** What a load costs at these prices, before incentives. */
    public double bill(ByCarrier<Series> loadKw, Slots slots) {
        return slots.hours()
                * ByCarrier.of(carrier -> prices.get(carrier).dot(loadKw.get(carrier)))
                        .sum(Double::doubleValue);
    }
}
