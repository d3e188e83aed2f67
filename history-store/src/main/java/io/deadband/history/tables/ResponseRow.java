package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A row of {@code market.response}. */
@Entity
@Table(name = "response")
public class ResponseRow extends PanacheEntityBase {
    @EmbeddedId
    ProgrammeKey id;

    double maxRate;
    double[] expectedKw;
    double[] responseKw;

    protected ResponseRow() {}

    ResponseRow(Entry.Bound bound, Programme programme, double maxRate, Slots slots) {
        this.id = new ProgrammeKey(bound.clearing(), bound.aggregator(), bound.round(), programme.toString());
        this.maxRate = Series.zeroIfTiny(maxRate);
        this.expectedKw = Columns.of(bound.expectedKw().kw(programme, slots));
        this.responseKw = Columns.of(bound.responseKw().kw(programme, slots));
    }
}
