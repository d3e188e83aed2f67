package io.deadband.history.tables;

import io.deadband.clearing.Totals;
import io.deadband.events.Entry;
import io.deadband.pricing.Quote;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.round}. */
@Entity
@Table(name = "round")
public class RoundRow extends PanacheEntityBase {
    @EmbeddedId
    RoundKey id;

    double mapePercent;

    @Nullable
    Double profit;

    @Nullable
    Double cost;

    double gapPercent;
    double pricingSeconds;
    String basis;
    Instant closedAt;
    double laterCost;

    @Nullable
    Double responseErrorPercent;

    protected RoundRow() {}

    RoundRow(Entry.Closed closed, Quote quote) {
        Totals totals = closed.totals();
        this.id = new RoundKey(closed.clearing(), closed.round());
        this.mapePercent = closed.mapePercent();
        this.profit = totals == null ? null : totals.profit();
        this.cost = totals == null ? null : totals.cost();
        this.gapPercent = quote.gapPercent();
        this.pricingSeconds = quote.seconds();
        this.basis = quote.basis().statuses();
        this.closedAt = closed.at();
        this.laterCost = closed.laterCost();
        this.responseErrorPercent = closed.responseErrorPercent();
    }
}
