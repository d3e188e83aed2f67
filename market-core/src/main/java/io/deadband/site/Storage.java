package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Carrier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A battery, heat store or cold store (eq. 30). Levels are parts of the capacity.
 *
 * @param initialLevel null for the lowest
 */
@Buildable
public record Storage(
        String name,
        Carrier carrier,
        double capacityKwh,
        double minLevel,
        double maxLevel,
        double maxChargeKw,
        double maxDischargeKw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double lossPerHour,
        double maintenance,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double initialLevel)
        implements Unit {

    /** @deprecated Use {@link StorageBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Storage(
            String name,
            Carrier carrier,
            double capacityKwh,
            double minLevel,
            double maxLevel,
            double maxChargeKw,
            double maxDischargeKw,
            double chargeEfficiency,
            double dischargeEfficiency,
            double lossPerHour,
            double maintenance) {
        this(
                name,
                carrier,
                capacityKwh,
                minLevel,
                maxLevel,
                maxChargeKw,
                maxDischargeKw,
                chargeEfficiency,
                dischargeEfficiency,
                lossPerHour,
                maintenance,
                null);
    }

    public Storage withInitialLevel(@Nullable Double level) {
        return StorageBuilder.builder(this).initialLevel(level).build();
    }

    @Override
    public <T> T match(Function<Converter, T> converter, Function<Storage, T> storage) {
        return storage.apply(this);
    }
}
