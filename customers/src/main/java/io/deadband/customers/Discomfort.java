package io.deadband.customers;

import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Curve;
import java.util.List;
import java.util.stream.IntStream;

/** Responding by P kW costs a customer group {@code a |P| + b P^2} an hour. */
public record Discomfort(Hourly a, Hourly b) {

    public Discomfort scaled(double aFactor, double bFactor) {
        return new Discomfort(
                new Hourly(a.values().times(aFactor)), new Hourly(b.values().times(bFactor)));
    }

    /** The best response in each slot, which in terms of the gain is exactly a three-zone curve (eq. 35 to 38). */
    public List<Curve> curves(Series capKw, Slots slots) {
        Series linear = a.over(slots);
        Series square = b.over(slots);
        return IntStream.range(0, slots.count())
                .mapToObj(slot -> new Curve(
                        linear.get(slot), linear.get(slot) + 2 * square.get(slot) * capKw.get(slot), capKw.get(slot)))
                .toList();
    }

    /** What a day's response costs, in money. */
    public double of(Series kw, Slots slots) {
        return slots.hours()
                * (a.over(slots).dot(kw.map(Math::abs)) + b.over(slots).dot(kw.map(value -> value * value)));
    }
}
