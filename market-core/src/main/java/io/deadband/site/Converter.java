package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Carrier;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A unit that turns one form of energy into another (eq. 31). Limits, ramp, maintenance and emissions refer to its main output.
 *
 * @param heatRecovery the part of a CHP's waste heat that is put to use; zero for other kinds
 * @param rampKwPerHour null for no limit
 */
public record Converter(
        String name,
        Kind kind,
        double efficiency,
        double heatRecovery,
        double minKw,
        double maxKw,
        @Nullable Double rampKwPerHour,
        double maintenance,
        double emissionKgPerKwh,
        double allowanceKgPerKwh)
        implements Unit {

    /** What a converter takes and gives. */
    public enum Kind {
        CHP(null, Carrier.ELECTRICITY),
        GAS_BOILER(null, Carrier.HEAT),
        ELECTRIC_BOILER(Carrier.ELECTRICITY, Carrier.HEAT),
        ABSORPTION_CHILLER(Carrier.HEAT, Carrier.COOLING),
        ELECTRIC_CHILLER(Carrier.ELECTRICITY, Carrier.COOLING);

        /** Null for gas. */
        private final @Nullable Carrier intake;

        private final Carrier output;

        Kind(@Nullable Carrier intake, Carrier output) {
            this.intake = intake;
            this.output = output;
        }

        /** The name in files and events. */
        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The net kW of a carrier that one kW of main output yields. */
    public double yieldOf(Carrier carrier) {
        if (carrier == kind.output) {
            return 1;
        }
        if (carrier == kind.intake) {
            return -1 / efficiency;
        }
        return kind == Kind.CHP && carrier == Carrier.HEAT ? heatRecovery * (1 - efficiency) / efficiency : 0;
    }

    /** The kW of gas that one kW of main output burns. */
    public double gasIntake() {
        return kind.intake == null ? 1 / efficiency : 0;
    }
}
