package io.deadband.customers;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Offer;

/**
 * A load that is curtailed in full for some hours, or not at all, as a furnace's batch is.
 *
 * @param share its part of the aggregator's baseline
 * @param price the least that it must gain for each kWh, on average over its hours
 */
public record Block(double share, Programme programme, int fromHour, int hours, double price) {
    Series answer(Offer offer) {
        Slots slots = offer.slots();
        Series capKw = offer.capKw(programme);
        Series kw = Series.tabulate(
                slots.count(),
                slot -> Math.floorMod(slots.hour(slot) - fromHour, Hourly.HOURS) < hours ? share * capKw.get(slot) : 0);
        boolean fits = Restrictions.positiveKwh(kw, slots.hours())
                <= requireNonNullElse(offer.restrictions(programme).times(share).maxKwh(), Double.MAX_VALUE);
        return fits && offer.gain(programme).dot(kw) >= price * kw.sum() ? kw : Series.zeros(slots.count());
    }
}
