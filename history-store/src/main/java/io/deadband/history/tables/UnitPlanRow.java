package io.deadband.history.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.unit_plan}: a converter's output, or a store's flows and level. */
@Entity
@Table(name = "unit_plan")
public class UnitPlanRow extends PanacheEntityBase {
    /** A unit, by its place in the site's plant. */
    @Embeddable
    public record Key(UUID clearingId, int place) {}

    @EmbeddedId
    Key id;

    String unit;
    double @Nullable [] outputKw;
    double @Nullable [] chargeKw;
    double @Nullable [] dischargeKw;
    double @Nullable [] levelKwh;
    Boolean @Nullable [] running;
    double @Nullable [] capacityKw;
    double @Nullable [] fuelKw;
    double @Nullable [] electricityKw;
    double @Nullable [] heatKw;
    double @Nullable [] coolingKw;

    @Nullable
    String carrier;

    @Nullable
    Double capacityKwh;

    protected UnitPlanRow() {}

    private UnitPlanRow(Key id, String unit) {
        this.id = id;
        this.unit = Text.storable(unit);
    }

    static UnitPlanRow of(Key id, String unit, Dispatch.UnitPlan plan) {
        var row = new UnitPlanRow(id, unit);
        return plan.match(row::holdingConverter, row::holdingStore);
    }

    private UnitPlanRow holdingConverter(Dispatch.Running plan) {
        List<Boolean> on = plan.on();
        Map<Carrier, Series> supplyKw = requireNonNullElse(plan.supplyKw(), Map.of());
        outputKw = Columns.of(plan.outputKw());
        running = on == null ? null : on.toArray(Boolean[]::new);
        capacityKw = Columns.array(plan.capacityKw());
        fuelKw = Columns.array(plan.fuelKw());
        electricityKw = Columns.array(supplyKw.get(Carrier.ELECTRICITY));
        heatKw = Columns.array(supplyKw.get(Carrier.HEAT));
        coolingKw = Columns.array(supplyKw.get(Carrier.COOLING));
        return this;
    }

    private UnitPlanRow holdingStore(Dispatch.Storing plan) {
        chargeKw = Columns.of(plan.chargeKw());
        dischargeKw = Columns.of(plan.dischargeKw());
        levelKwh = Columns.of(plan.levelKwh());
        carrier = Objects.toString(plan.carrier(), null);
        capacityKwh = plan.capacityKwh();
        return this;
    }

    Dispatch.UnitPlan plan() {
        if (outputKw == null) {
            return new Dispatch.Storing(
                    Series.of(requireNonNull(chargeKw)),
                    Series.of(requireNonNull(dischargeKw)),
                    Series.of(requireNonNull(levelKwh)),
                    carrier == null ? null : Carrier.valueOf(carrier.toUpperCase(Locale.ROOT)),
                    capacityKwh);
        }
        Map<Carrier, Series> supplyKw = new EnumMap<>(Carrier.class);
        supplyKw.compute(Carrier.ELECTRICITY, (key, none) -> Columns.series(electricityKw));
        supplyKw.compute(Carrier.HEAT, (key, none) -> Columns.series(heatKw));
        supplyKw.compute(Carrier.COOLING, (key, none) -> Columns.series(coolingKw));
        return new Dispatch.Running(
                Series.of(outputKw),
                running == null ? null : List.of(running),
                Columns.series(capacityKw),
                Columns.series(fuelKw),
                supplyKw.isEmpty() ? null : supplyKw);
    }
}
