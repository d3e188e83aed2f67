package io.deadband.study.learning;

import io.deadband.learning.Prediction;

/** One way to predict the load of a day's slot, in kW; NaN where it cannot. */
@FunctionalInterface
interface LoadModel {

    double kw(Prediction day, int slot);

    LoadModel EXPECTED = (day, slot) -> day.expectedKw().get(slot);
    LoadModel BASELINE = (day, slot) -> day.baselineKw().get(slot);
}
