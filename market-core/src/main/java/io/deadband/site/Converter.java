package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.internal.Buildable;
import io.deadband.market.Carrier;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A unit that turns one form of energy into another (eq. 31). Limits, ramp, maintenance and emissions refer to its main output.
 *
 * @param heatRecovery the part of a CHP's waste heat that is put to use; zero for other kinds
 * @param rampKwPerHour null for no limit
 * @param heatPerCooling the kW of heat that a heat-recovery chiller gives for each of cooling; zero for other kinds
 * @param commitment null for a unit that never switches off
 * @param initial null if it is not known
 */
@Buildable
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
        double allowanceKgPerKwh,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double heatPerCooling,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Commitment commitment,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ConverterState initial)
        implements Unit {

    /** What a converter takes and gives. */
    public enum Kind {
        CHP(null, Carrier.ELECTRICITY),
        GAS_BOILER(null, Carrier.HEAT),
        ELECTRIC_BOILER(Carrier.ELECTRICITY, Carrier.HEAT),
        ABSORPTION_CHILLER(Carrier.HEAT, Carrier.COOLING),
        ELECTRIC_CHILLER(Carrier.ELECTRICITY, Carrier.COOLING),
        HEAT_PUMP(Carrier.ELECTRICITY, Carrier.HEAT),
        HEAT_RECOVERY_CHILLER(Carrier.ELECTRICITY, Carrier.COOLING),
        /** Its main output is the heat that it sheds, and its efficiency is 1. */
        HEAT_DUMP(Carrier.HEAT, null);

        /** Null for gas. */
        private final @Nullable Carrier intake;

        /** Null for the open air. */
        private final @Nullable Carrier output;

        Kind(@Nullable Carrier intake, @Nullable Carrier output) {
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

    /** @deprecated Use {@link ConverterBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Converter(
            String name,
            Kind kind,
            double efficiency,
            double heatRecovery,
            double minKw,
            double maxKw,
            @Nullable Double rampKwPerHour,
            double maintenance,
            double emissionKgPerKwh,
            double allowanceKgPerKwh) {
        this(
                name,
                kind,
                efficiency,
                heatRecovery,
                minKw,
                maxKw,
                rampKwPerHour,
                maintenance,
                emissionKgPerKwh,
                allowanceKgPerKwh,
                0,
                null,
                null);
    }

    /** The net kW of a carrier that one kW of main output yields. */
    public double yieldOf(Carrier carrier) {
        return yieldOf(carrier, efficiency);
    }

    /** The same in a slot that has an efficiency of its own. */
    public double yieldOf(Carrier carrier, double slotEfficiency) {
        if (carrier == kind.output) {
            return 1;
        }
        if (carrier == kind.intake) {
            return -1 / slotEfficiency;
        }
        return carrier == Carrier.HEAT ? wasteHeat(slotEfficiency) : 0;
    }

    /** The kW of gas that one kW of main output burns. */
    public double gasIntake() {
        return gasIntake(efficiency);
    }

    /** The same in a slot that has an efficiency of its own. */
    public double gasIntake(double slotEfficiency) {
        return kind.intake == null ? 1 / slotEfficiency : 0;
    }

    /** What it can give under a limit: never more than its rating, and nothing if it cannot reach its least. */
    public double capacityKw(double limitKw) {
        return limitKw < minKw ? 0 : Math.min(limitKw, maxKw);
    }

    public Converter withCommitment(@Nullable Commitment other) {
        return ConverterBuilder.builder(this).commitment(other).build();
    }

    public Converter withInitial(@Nullable ConverterState other) {
        return ConverterBuilder.builder(this).initial(other).build();
    }

    @Override
    public <T> T match(Function<Converter, T> converter, Function<Storage, T> storage) {
        return converter.apply(this);
    }

    private double wasteHeat(double slotEfficiency) {
        return switch (kind) {
            case CHP -> heatRecovery * (1 - slotEfficiency) / slotEfficiency;
            case HEAT_RECOVERY_CHILLER -> heatPerCooling;
            case GAS_BOILER, ELECTRIC_BOILER, ABSORPTION_CHILLER, ELECTRIC_CHILLER, HEAT_PUMP, HEAT_DUMP -> 0;
        };
    }
}
