package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.response}. */
@Entity
@Table(name = "response")
public class ResponseRow extends PanacheEntityBase {
    @EmbeddedId
    ProgrammeKey id;

    double maxRate;

    double @Nullable [] maxRateBySlot;

    @Nullable
    Double maxKwh;

    double efficiency;
    double[] expectedKw;
    double[] responseKw;

    protected ResponseRow() {}

    ResponseRow(Entry.Bound bound, Programme programme, double maxRate, Slots slots) {
        this.id = new ProgrammeKey(bound.clearing(), bound.aggregator(), bound.round(), programme.toString());
        this.maxRate = Series.zeroIfTiny(maxRate);
        Restrictions restrictions = bound.restrictions().getOrDefault(programme, Restrictions.NONE);
        this.maxRateBySlot = Columns.array(restrictions.ratesOver(slots));
        this.maxKwh = restrictions.maxKwh();
        this.efficiency = restrictions.efficiency();
        this.expectedKw = Columns.of(bound.expectedKw().kw(programme, slots));
        this.responseKw = Columns.of(bound.responseKw().kw(programme, slots));
    }
}
