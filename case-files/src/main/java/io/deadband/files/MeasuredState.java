package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import java.util.function.Consumer;

/**
 * Reads a unit's output or level as a meter gave it, in a state file or under {@code initial}. A reading within a meter's
 * error of a limit is taken as that limit, with a notice. One that lies further out is refused.
 */
record MeasuredState(Consumer<String> notices) {

    /** A meter's error, as a part of the unit's rating or capacity. */
    private static final double METER_ERROR = 0.03;

    /** What the meter of a stopped unit may show, as a part of its rating, where no {@code min_kw} tells off from on. */
    private static final double IDLE_READING = 0.005;

    /** What a converter's reading is held against. */
    record Rating(String name, double minKw, double maxKw, boolean canStop) {
        static Rating of(Converter unit) {
            return new Rating(unit.name(), unit.minKw(), unit.maxKw(), unit.commitment() != null);
        }
    }

    /** The state that {@code kw} and {@code hours} give. A unit that can stop is off if it is nearer to 0 than to its least output. */
    ConverterState converter(Value given, Rating unit) {
        Value reading = given.get("kw");
        Double hours = given.get("hours").numberOrNull();
        if (!reading.isPresent()) {
            return ConverterState.of(null, hours);
        }
        double kw = within(reading, Limit.ZERO, new Limit(unit.maxKw(), "max_kw"), unit.maxKw());
        if (!unit.canStop() || kw == 0) {
            return ConverterState.of(kw, hours);
        }
        var least = new Limit(unit.minKw(), "min_kw");
        if (kw < unit.minKw() / 2) {
            tell(reading, "is far below " + least + ", so " + unit.name() + " is taken to be off");
            return ConverterState.of(0.0, hours);
        }
        if (unit.minKw() == 0 && kw <= IDLE_READING * unit.maxKw()) {
            tell(reading, "is within a meter's error of 0, so " + unit.name() + " is taken to be off");
            return ConverterState.of(0.0, hours);
        }
        if (kw < unit.minKw()) {
            tell(reading, "is below " + least + ", so " + unit.name() + " is taken to run at min_kw");
            return ConverterState.of(unit.minKw(), hours);
        }
        return ConverterState.of(kw, hours);
    }

    /**
     * One end of a range.
     *
     * @param key where the site's file gives it, or empty
     */
    record Limit(double value, String key) {
        static final Limit ZERO = new Limit(0, "");

        @Override
        public String toString() {
            return (key.isEmpty() ? "" : key + ", which is ") + Words.number(value);
        }
    }

    /**
     * A reading that is brought within its limits, or NaN if it is missing or refused.
     *
     * @param fullScale the unit's rating or capacity, in the reading's own unit
     */
    double within(Value reading, Limit lowest, Limit highest, double fullScale) {
        double number = reading.number();
        boolean below = number < lowest.value();
        if (!below && !(number > highest.value())) {
            return number;
        }
        Limit passed = below ? lowest : highest;
        String cause = (below ? "is below " : "is above ") + passed;
        if (Math.abs(number - passed.value()) > METER_ERROR * fullScale) {
            reading.refuse(Words.number(number) + " " + cause);
            return Double.NaN;
        }
        tell(reading, cause + ", by no more than a meter's error. It is taken as " + Words.number(passed.value()));
        return passed.value();
    }

    private void tell(Value reading, String what) {
        notices.accept(reading.place() + ": " + Words.number(reading.number()) + " " + what);
    }
}
