package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.market.Programme;
import io.deadband.response.Fit;
import io.deadband.response.Thresholds;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;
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

    @ColumnTransformer(write = States.AS_JSONB)
    @Nullable
    String blocks;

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
            this.blocks = fit.blocks().isEmpty() ? null : new String(Json.write(fit.blocks()), UTF_8);
        }
    }
}
