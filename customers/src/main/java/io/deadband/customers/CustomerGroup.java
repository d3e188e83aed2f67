package io.deadband.customers;

import io.deadband.market.Programme;
import java.util.Map;

/**
 * Customers who are alike.
 *
 * @param share their part of the aggregator's baseline
 * @param discomfort for each programme in which they take part
 */
public record CustomerGroup(double share, Map<Programme, Discomfort> discomfort) {

    public CustomerGroup {
        discomfort = Programme.ordered(discomfort);
    }
}
