package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;

/** A row of {@code market.position}. */
@Entity
@Table(name = "position")
public class PositionRow extends PanacheEntityBase {
    /** One aggregator in one round. */
    @Embeddable
    public record Key(UUID clearingId, String aggregator, int round) {}

    @EmbeddedId
    Key id;

    boolean answered;
    boolean passive;
    double[] electricityKw;
    double[] heatKw;
    double[] coolingKw;
    double bill;
    double baselineBill;
    double referenceBill;

    protected PositionRow() {}

    PositionRow(Entry.Bound bound) {
        this.id = new Key(bound.clearing(), bound.aggregator(), bound.round());
        this.answered = bound.answered();
        this.passive = bound.passive();
        this.electricityKw = Columns.of(bound.baselineKw().electricity());
        this.heatKw = Columns.of(bound.baselineKw().heat());
        this.coolingKw = Columns.of(bound.baselineKw().cooling());
        this.bill = bound.bill().bill();
        this.baselineBill = bound.bill().baselineBill();
        this.referenceBill = bound.bill().referenceBill();
    }
}
