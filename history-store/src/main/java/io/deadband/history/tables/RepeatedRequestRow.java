package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** A row of {@code market.repeated_request}. */
@Entity
@Table(name = "repeated_request")
public class RepeatedRequestRow extends PanacheEntityBase {
    @Id
    UUID id;

    UUID clearingId;

    protected RepeatedRequestRow() {}

    RepeatedRequestRow(Entry.Repeated repeated) {
        this.id = repeated.clearing();
        this.clearingId = repeated.sameAs();
    }
}
