package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.UUID;

/** A row of {@code market.waiting}. */
@Entity
@Table(name = "waiting")
class WaitingRow extends PanacheEntityBase {
    @Id
    UUID clearingId;

    String site;
    LocalDate day;

    protected WaitingRow() {}

    WaitingRow(Entry.Requested request) {
        this.clearingId = request.clearing();
        this.site = request.inputs().site().id();
        this.day = request.inputs().forecast().day();
    }
}
