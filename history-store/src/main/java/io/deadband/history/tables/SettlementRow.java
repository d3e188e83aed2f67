package io.deadband.history.tables;

import io.deadband.clearing.Totals;
import io.deadband.events.Entry;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** A row of {@code market.settlement}. */
@Entity
@Table(name = "settlement")
public class SettlementRow extends PanacheEntityBase {
    @Id
    UUID clearingId;

    int round;
    double sales;
    double purchases;
    double maintenance;
    double incentives;
    double carbonCost;
    double profit;
    double emissionsKg;
    double[] gridKw;
    double[] curtailedKw;

    protected SettlementRow() {}

    SettlementRow(Entry.Settled settled) {
        Totals totals = settled.settlement().totals();
        this.clearingId = settled.clearing();
        this.round = settled.round();
        this.sales = totals.sales();
        this.purchases = totals.purchases();
        this.maintenance = totals.maintenance();
        this.incentives = totals.incentives();
        this.carbonCost = totals.carbonCost();
        this.profit = totals.profit();
        this.emissionsKg = totals.emissionsKg();
        this.gridKw = settled.settlement().dispatch().gridKw().toArray();
        this.curtailedKw = settled.settlement().dispatch().curtailedKw().toArray();
    }

    Totals totals() {
        return new Totals(sales, purchases, maintenance, incentives, carbonCost, profit, emissionsKg);
    }
}
