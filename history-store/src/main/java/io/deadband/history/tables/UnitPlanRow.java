package io.deadband.history.tables;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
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

    protected UnitPlanRow() {}

    UnitPlanRow(Key id, String unit, Dispatch.UnitPlan plan) {
        this.id = id;
        this.unit = Text.storable(unit);
        if (plan instanceof Dispatch.Running running) {
            this.outputKw = running.outputKw().toArray();
        } else if (plan instanceof Dispatch.Storing storing) {
            this.chargeKw = storing.chargeKw().toArray();
            this.dischargeKw = storing.dischargeKw().toArray();
            this.levelKwh = storing.levelKwh().toArray();
        }
    }

    Dispatch.UnitPlan plan() {
        return outputKw != null
                ? new Dispatch.Running(Series.of(outputKw))
                : new Dispatch.Storing(
                        Series.of(requireNonNull(chargeKw)),
                        Series.of(requireNonNull(dischargeKw)),
                        Series.of(requireNonNull(levelKwh)));
    }
}
