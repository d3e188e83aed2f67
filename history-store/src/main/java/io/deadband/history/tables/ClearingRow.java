package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Continuity;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.market.Slots;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** A row of {@code market.clearing}. */
@Entity
@Table(name = "clearing")
public class ClearingRow extends PanacheEntityBase {
    static final String OPEN = "open";
    static final String SETTLED = "settled";
    static final String FAILED = "failed";

    @Id
    UUID id;

    String site;
    LocalDate day;
    int sequence;
    boolean latest;
    String method;
    String objective;
    String currency;
    String timezone;
    Instant firstSlotStart;
    int slotMinutes;
    double historicalPrice;
    double substitutionHeat;
    double substitutionCooling;
    double[] electricityKw;
    double[] heatKw;
    double[] coolingKw;
    double[] renewableKw;
    double[] gridPrice;
    String inputsDigest;

    @Nullable
    LocalDate warmStartFrom;

    String status;

    @Nullable
    String failure;

    int rounds;
    Instant openedAt;

    @Nullable
    Instant endedAt;

    boolean rolling;

    @Nullable
    String opensFrom;

    @Nullable
    LocalDate stateFrom;

    @ColumnTransformer(write = States.AS_JSONB)
    @Nullable
    String openingState;

    double lookAheadHours;
    double guessedHours;

    double deviationPrice;
    double deviationTolerancePercent;

    @ColumnTransformer(write = States.AS_JSONB)
    String deliveryRecords;

    protected ClearingRow() {}

    ClearingRow(Entry.Opened opened, int sequence) {
        this.id = opened.clearing();
        this.site = opened.site();
        this.day = opened.slots().date();
        this.sequence = sequence;
        this.latest = true;
        this.method = opened.method().toString();
        this.objective = opened.objective().toString();
        this.currency = opened.currency();
        this.timezone = opened.timezone().getId();
        this.firstSlotStart = opened.slots().starts().get(0).toInstant();
        this.slotMinutes = opened.slots().minutes();
        this.historicalPrice = opened.historicalPrice();
        this.substitutionHeat = opened.substitution().heat();
        this.substitutionCooling = opened.substitution().cooling();
        this.electricityKw = Columns.of(opened.loadKw().electricity());
        this.heatKw = Columns.of(opened.loadKw().heat());
        this.coolingKw = Columns.of(opened.loadKw().cooling());
        this.renewableKw = Columns.of(opened.renewableKw());
        this.gridPrice = Columns.of(opened.gridPrice());
        this.inputsDigest = opened.inputsDigest();
        this.warmStartFrom = opened.warmStartFrom();
        this.deviationPrice = opened.deviation().price();
        this.deviationTolerancePercent = opened.deviation().tolerancePercent();
        this.deliveryRecords = new String(Json.write(opened.records()), UTF_8);
        this.status = OPEN;
        this.openedAt = opened.at();
        Continuity continuity = opened.continuity();
        if (continuity != null) {
            this.rolling = continuity.rolling();
            this.opensFrom = continuity.opensFrom().toString();
            this.stateFrom = continuity.stateFrom();
            this.openingState = States.json(continuity.opening());
            this.lookAheadHours = continuity.lookAheadHours();
            this.guessedHours = continuity.guessedHours();
        }
    }

    @Nullable
    Continuity continuity() {
        return opensFrom == null
                ? null
                : new Continuity(
                        day,
                        rolling,
                        Continuity.Source.valueOf(opensFrom.toUpperCase(Locale.ROOT)),
                        stateFrom,
                        requireNonNull(States.of(openingState)),
                        lookAheadHours,
                        guessedHours);
    }

    Slots slots() {
        return Slots.of(day, ZoneId.of(timezone), slotMinutes);
    }
}
