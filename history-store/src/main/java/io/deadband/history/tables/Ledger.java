package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.market.Carrier;
import io.deadband.market.Slots;
import io.deadband.pricing.Quote;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.UUID;

/**
 * Writes the journal into the tables. Each method is one transaction, and changes nothing when its entry is written
 * already, so the journal may be replayed from anywhere. Nothing in a row comes from this service's clock.
 */
@ApplicationScoped
@Transactional
public class Ledger {

    /** Notes a request until its clearing begins. */
    public void request(Entry.Requested request) {
        UUID id = request.clearing();
        if (WaitingRow.findById(id) == null
                && ClearingRow.findById(id) == null
                && RepeatedRequestRow.findById(id) == null
                && UnstoredRow.findById(id) == null) {
            new WaitingRow(request).persist();
        }
    }

    /** Records a clearing with its round 0. */
    public void open(Entry.Opened opened, RoundParts parts) {
        if (ClearingRow.findById(opened.clearing()) != null) {
            return;
        }
        stopWaiting(opened);
        parts.requireThresholdsOf(opened.aggregators());
        int sequence = 1;
        for (ClearingRow earlier : ClearingRow.<ClearingRow>list(
                "site = ?1 and day = ?2", opened.site(), opened.slots().date())) {
            earlier.latest = false;
            sequence = Math.max(sequence, earlier.sequence + 1);
        }
        ClearingRow.flush();
        new ClearingRow(opened, sequence).persist();
        writeThresholds(parts);
    }

    /** Records a round: its prices, its responses and the thresholds that followed. */
    public void close(Entry.Closed closed, RoundParts parts) {
        ClearingRow clearing = ClearingRow.findById(closed.clearing());
        if (clearing == null || clearing.rounds >= closed.round() || !clearing.status.equals(ClearingRow.OPEN)) {
            return;
        }
        Quote quote = parts.requireWhole(closed.aggregators());
        clearing.rounds = closed.round();
        new RoundRow(closed, quote).persist();
        Carrier.ALL.forEach(carrier -> new RoundCarrierRow(closed, quote.tariff(), carrier).persist());
        parts.bound().forEach(bound -> new PositionRow(bound).persist());
        Slots slots = clearing.slots();
        parts.bound()
                .forEach(bound -> bound.maxRates()
                        .forEach((programme, maxRate) -> new ResponseRow(bound, programme, maxRate, slots).persist()));
        writeThresholds(parts);
    }

    public void end(Entry.End end) {
        stopWaiting(end);
        if (end instanceof Entry.Repeated repeated) {
            if (RepeatedRequestRow.findById(repeated.clearing()) == null
                    && ClearingRow.findById(repeated.sameAs()) != null) {
                new RepeatedRequestRow(repeated).persist();
            }
            return;
        }
        ClearingRow clearing = ClearingRow.findById(end.clearing());
        if (clearing == null) {
            return;
        }
        if (end instanceof Entry.Settled settled && clearing.status.equals(ClearingRow.OPEN)) {
            clearing.status = ClearingRow.SETTLED;
            clearing.endedAt = settled.at();
            writeSettlement(settled);
        } else if (end instanceof Entry.Failed failed && !clearing.status.equals(ClearingRow.FAILED)) {
            SettlementRow.deleteById(failed.clearing());
            clearing.status = ClearingRow.FAILED;
            clearing.endedAt = failed.at();
            clearing.failure = Text.storable(failed.reason());
        }
    }

    /** Notes that a step cannot be stored, in a row that depends on nothing else. The first cause stays. */
    public void giveUp(Entry.Step step, String failure) {
        if (UnstoredRow.findById(step.clearing()) != null) {
            return;
        }
        stopWaiting(step);
        if (step instanceof Entry.Opened opened) {
            new UnstoredRow(opened.clearing(), opened.site(), opened.slots().date(), failure).persist();
        } else {
            ClearingRow.<ClearingRow>findByIdOptional(
                            step instanceof Entry.Repeated repeated ? repeated.sameAs() : step.clearing())
                    .ifPresent(clearing ->
                            new UnstoredRow(step.clearing(), clearing.site, clearing.day, failure).persist());
        }
    }

    public void reject(Entry.Rejected rejected) {
        var row = new RejectionRow(rejected);
        if (RejectionRow.findById(row.id) == null) {
            row.persist();
        }
    }

    private static void stopWaiting(Entry.Step step) {
        WaitingRow.delete("clearingId", step.clearing());
    }

    private static void writeThresholds(RoundParts parts) {
        parts.believed()
                .forEach(believed -> believed.thresholds()
                        .thresholds()
                        .forEach((programme, thresholds) ->
                                new ThresholdRow(believed, programme, thresholds).persist()));
    }

    private static void writeSettlement(Entry.Settled settled) {
        new SettlementRow(settled).persist();
        int place = 0;
        for (var unit : settled.settlement().dispatch().units().entrySet()) {
            UnitPlanRow.of(new UnitPlanRow.Key(settled.clearing(), place++), unit.getKey(), unit.getValue())
                    .persist();
        }
    }
}
