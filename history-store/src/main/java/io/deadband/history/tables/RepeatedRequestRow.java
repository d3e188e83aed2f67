package io.deadband.history.tables;

import io.deadband.events.Entry;
import java.util.UUID;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import jakarta.persistence.Id;


/** A row of {@code market.repeated_request}. */
@Entity
@Table(name = "repeated_request")
public class RepeatedRequestRow extends PanacheEntityBase {
    @Id UUID id;
    UUID clearingId;

    protected RepeatedRequestRow() {}

    RepeatedRequestRow(Entry.Repeated repeated) {
        this.id = repeated.clearing();
        this.clearingId = repeated.sameAs();
    }
}
