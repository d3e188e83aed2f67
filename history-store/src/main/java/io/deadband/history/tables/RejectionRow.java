package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.rejection}. */
@Entity
@Table(name = "rejection")
public class RejectionRow extends PanacheEntityBase {
    /** The last moment that a sender's clock is believed; PostgreSQL cannot hold every Kafka timestamp. */
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    /** The message, by its place on the responses topic. The time tells apart two topics of one name. */
    @Embeddable
    public record Key(String aggregator, Instant sentAt, int responsePartition, long responseOffset) {}

    @EmbeddedId
    Key id;

    @Nullable
    String offerId;

    @Nullable
    String field;

    @Nullable
    Integer slot;

    String reason;

    @Nullable
    String excerpt;

    long unrecordedBefore;

    protected RejectionRow() {}

    RejectionRow(Entry.Rejected rejected) {
        Entry.Source source = rejected.source();
        this.id = new Key(
                source.aggregator(),
                source.at().isAfter(LATEST) ? LATEST : source.at(),
                source.partition(),
                source.offset());
        this.offerId = Text.storableOrNull(rejected.offerId());
        this.field = Text.storableOrNull(rejected.fault().field());
        this.slot = rejected.fault().slot();
        this.reason = Text.storable(rejected.fault().reason());
        this.excerpt = Text.storableOrNull(rejected.excerpt());
        this.unrecordedBefore = rejected.unrecordedBefore();
    }
}
