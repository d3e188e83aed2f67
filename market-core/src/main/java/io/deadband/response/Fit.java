package io.deadband.response;

/**
 * What a day's answers have shown, besides the thresholds that fit them best.
 *
 * @param allOrNothing whether they come in a block, which no curve fits
 * @param drifted whether they differ from the last earlier day's by more than the curves' own misfit
 */
public record Fit(boolean allOrNothing, boolean drifted) {
    public static final Fit PLAIN = new Fit(false, false);

    Fit onTheNextDay() {
        return new Fit(allOrNothing, false);
    }
}
