package io.deadband.learning;

import io.deadband.market.Series;
import java.util.List;

/** How far one meter lies above the baseline whatever the prices, as a part of it. Without this term a poor baseline passes for a response. */
record BaselineBias<D extends Evidence>(int meter, Unknown bias) implements Term<D> {

    @Override
    public List<Unknown> unknowns() {
        return List.of(bias);
    }

    @Override
    public double[][] effect(D day, List<Series> values) {
        double[][] effect = new double[day.deviations().length][day.slots().count()];
        effect[meter] = values.get(0).toArray();
        return effect;
    }

    @Override
    public boolean isSlotwise() {
        return true;
    }

    @Override
    public boolean hasPlateaus() {
        return false;
    }
}
