package io.deadband.history.tables;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Savings;
import io.deadband.clearing.Totals;
import io.deadband.events.Entry;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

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
    double exportRevenue;
    double commitmentCost;
    double unservedCost;
    double demandCharge;
    double @Nullable [] exportKw;
    double @Nullable [] unservedElectricityKw;
    double @Nullable [] unservedHeatKw;
    double @Nullable [] unservedCoolingKw;

    @Nullable
    Double dispatchGapPercent;

    @ColumnTransformer(write = States.AS_JSONB)
    @Nullable
    String closingState;

    String[] notices;

    @Nullable
    Double plantSaving;

    @Nullable
    Double discomfort;

    @Nullable
    Double saved;

    @Nullable
    Double operatorGain;

    @Nullable
    Double customerGain;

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
        this.exportRevenue = totals.exportRevenue();
        this.commitmentCost = totals.commitmentCost();
        this.unservedCost = totals.unservedCost();
        this.demandCharge = totals.demandCharge();
        Dispatch dispatch = settled.settlement().dispatch();
        this.gridKw = Columns.of(dispatch.gridKw());
        this.curtailedKw = Columns.of(dispatch.curtailedKw());
        this.exportKw = Columns.arrayUnlessZero(dispatch.exportKw());
        this.unservedElectricityKw =
                Columns.arrayUnlessZero(dispatch.unservedKw().electricity());
        this.unservedHeatKw = Columns.arrayUnlessZero(dispatch.unservedKw().heat());
        this.unservedCoolingKw = Columns.arrayUnlessZero(dispatch.unservedKw().cooling());
        this.dispatchGapPercent = dispatch.gapPercent();
        this.closingState = States.json(settled.settlement().closing());
        this.notices = settled.notices().stream().map(Text::storable).toArray(String[]::new);
        Savings savings = settled.savings();
        if (savings != null) {
            this.plantSaving = savings.plantSaving();
            this.discomfort = savings.discomfort();
            this.saved = savings.saved();
            this.operatorGain = savings.operatorGain();
            this.customerGain = savings.customerGain();
        }
    }

    @Nullable
    Savings savings() {
        return saved == null
                ? null
                : new Savings(
                        requireNonNull(plantSaving),
                        requireNonNull(discomfort),
                        saved,
                        requireNonNull(operatorGain),
                        requireNonNull(customerGain));
    }

    Totals totals() {
        return new Totals(
                sales,
                purchases,
                maintenance,
                incentives,
                carbonCost,
                profit,
                emissionsKg,
                exportRevenue,
                commitmentCost,
                unservedCost,
                demandCharge);
    }

    Dispatch dispatch(Map<String, Dispatch.UnitPlan> units) {
        int slots = gridKw.length;
        return new Dispatch(
                Series.of(gridKw),
                Series.of(curtailedKw),
                units,
                Columns.seriesOrZero(exportKw, slots),
                new ByCarrier<>(
                        Columns.seriesOrZero(unservedElectricityKw, slots),
                        Columns.seriesOrZero(unservedHeatKw, slots),
                        Columns.seriesOrZero(unservedCoolingKw, slots)),
                dispatchGapPercent);
    }
}
