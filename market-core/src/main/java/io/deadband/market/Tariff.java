package io.deadband.market;

/** The prices and curtailment incentives of one round, in money per kWh. */
public record Tariff(ByCarrier<Series> prices, ByCarrier<Series> incentives) {

    /** What a load costs at these prices, before incentives. */
    public double bill(ByCarrier<Series> loadKw, Slots slots) {
        return slots.hours()
                * ByCarrier.of(carrier -> prices.get(carrier).dot(loadKw.get(carrier)))
                        .sum(Double::doubleValue);
    }

    /** The tariff of the first slots. */
    public Tariff before(int slot) {
        return new Tariff(prices.map(own -> own.between(0, slot)), incentives.map(own -> own.between(0, slot)));
    }

    /** This tariff, with another's in its first slots. */
    public Tariff startingWith(Tariff first) {
        return new Tariff(
                ByCarrier.of(carrier -> prices.get(carrier).startingWith(first.prices.get(carrier))),
                ByCarrier.of(carrier -> incentives.get(carrier).startingWith(first.incentives.get(carrier))));
    }
}
