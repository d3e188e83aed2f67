package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.market.Programme;
import io.deadband.response.Fit;
import io.deadband.response.Thresholds;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.threshold}. */
@Entity
@Table(name = "threshold")
public class ThresholdRow extends PanacheEntityBase {
    @EmbeddedId
    ProgrammeKey id;

    double[] deadZone;
    double[] saturation;
    double @Nullable [] slopeKw;

    boolean allOrNothing;

    @Nullable
    Boolean drifted;

    protected ThresholdRow() {}

    ThresholdRow(Entry.Believed believed, Programme programme, Thresholds thresholds) {

        this.id = new ProgrammeKey(believed.clearing(), believed.aggregator(), believed.round(), programme.toString());
        this.deadZone = thresholds.deadZone().toArray();
        this.saturation = thresholds.saturation().toArray();
        this.slopeKw = Columns.array(thresholds.slopeKw());
        Fit fit = thresholds.fit();
        if (fit != null) {
            this.drifted = fit.drifted();
            this.allOrNothing = fit.allOrNothing();
        }
    }
}
