package io.deadband.history.tables;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.UUID;

/** A row of {@code market.unstored}. */
@Entity
@Table(name = "unstored")
class UnstoredRow extends PanacheEntityBase {
    @Id
    UUID clearingId;

    String site;
    LocalDate day;
    String failure;

    protected UnstoredRow() {}

    UnstoredRow(UUID clearingId, String site, LocalDate day, String failure) {
        this.clearingId = clearingId;
        this.site = site;
        this.day = day;
        this.failure = Text.storable(failure);
    }
}
