package io.deadband.delivery;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Some minutes of a day, and what a meter counted in them.
 *
 * @param since the register's reading at its start, or null if the other is of power or energy
 */
record Stretch(int from, int to, @Nullable Reading since, Reading reading) {

    boolean isOfRegister() {
        return since != null;
    }

    int order() {
        return since == null ? reading.order() : Math.max(since.order(), reading.order());
    }

    double kw() {
        return reading.kind() == MeterRun.Kind.KW
                ? reading.value()
                : (reading.value() - (since == null ? 0 : since.value())) * 60 / (to - from);
    }

    /** The same in decimal, for money. */
    BigDecimal exactKw() {
        BigDecimal value = BigDecimal.valueOf(reading.value());
        return reading.kind() == MeterRun.Kind.KW
                ? value
                : (since == null ? value : value.subtract(BigDecimal.valueOf(since.value())))
                        .multiply(BigDecimal.valueOf(60))
                        .divide(BigDecimal.valueOf(to - from), MathContext.DECIMAL128);
    }

    boolean isAccepted() {
        return reading.origin().accepted() && (since == null || since.origin().accepted());
    }

    @Nullable
    String doubt() {
        return since == null || since.origin().doubt() == null
                ? reading.origin().doubt()
                : since.origin().doubt();
    }

    boolean fitsASlot(int slotMinutes) {
        return Math.floorDiv(from, slotMinutes) == Math.floorDiv(to - 1, slotMinutes);
    }
}
