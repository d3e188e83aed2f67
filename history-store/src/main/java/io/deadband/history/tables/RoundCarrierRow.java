package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.market.Carrier;
import io.deadband.market.Tariff;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;

/** A row of {@code market.round_carrier}. */
@Entity
@Table(name = "round_carrier")
public class RoundCarrierRow extends PanacheEntityBase {
    /** One carrier in one round. */
    @Embeddable
    public record Key(UUID clearingId, int round, String carrier) {}

    @EmbeddedId
    Key id;

    double[] price;
    double[] incentive;
    double[] expectedKw;
    double[] confirmedKw;

    protected RoundCarrierRow() {}

    RoundCarrierRow(Entry.Closed closed, Tariff tariff, Carrier carrier) {
        this.id = new Key(closed.clearing(), closed.round(), carrier.toString());
        this.price = Columns.of(tariff.prices().get(carrier));
        this.incentive = Columns.of(tariff.incentives().get(carrier));
        this.expectedKw = Columns.of(closed.expectedLoadKw().get(carrier));
        this.confirmedKw = Columns.of(closed.confirmedLoadKw().get(carrier));
    }
}
