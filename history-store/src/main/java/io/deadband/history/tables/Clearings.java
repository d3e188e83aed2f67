package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.plant.Dispatch;
import io.deadband.response.Response;
import io.deadband.site.Objective;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jdbi.v3.core.ConnectionFactory;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Reads a clearing back from the tables, as the result that {@code solve} would give. */
@ApplicationScoped
@Transactional
public class Clearings {
    /** Lent the connection of the entities' own transaction, which it must not close. */
    private static final Jdbi JDBI = Jdbi.create(new ConnectionFactory() {
        @Override
        public Connection openConnection() {
            return Panache.getSession().doReturningWork(connection -> connection);
        }

        @Override
        public void closeConnection(Connection connection) {}
    });

    /** The clearing that a request led to. */
    public Optional<ClearingStatus> ofRequest(UUID id) {
        // Read first: its row goes in the transaction in which one of the others comes.
        Optional<WaitingRow> waiting = WaitingRow.findByIdOptional(id);
        return ClearingRow.<ClearingRow>findByIdOptional(id)
                .or(() -> RepeatedRequestRow.<RepeatedRequestRow>findByIdOptional(id)
                        .flatMap(repeat -> ClearingRow.findByIdOptional(repeat.clearingId)))
                .map(Clearings::status)
                .filter(status -> !status.status().equals(ClearingRow.OPEN) || UnstoredRow.findById(id) == null)
                .or(() -> UnstoredRow.<UnstoredRow>findByIdOptional(id).map(Clearings::status))
                .or(() -> waiting.map(Clearings::status));
    }

    /** A day's latest clearing. */
    public Optional<ClearingStatus> ofDay(String site, LocalDate day) {
        Optional<WaitingRow> waiting = WaitingRow.find("site = ?1 and day = ?2", Text.storable(site), day)
                .firstResultOptional();
        return ClearingRow.find("site = ?1 and day = ?2 and latest", Text.storable(site), day)
                .<ClearingRow>firstResultOptional()
                .map(Clearings::status)
                .or(() -> UnstoredRow.find("site = ?1 and day = ?2", Text.storable(site), day)
                        .<UnstoredRow>firstResultOptional()
                        .map(Clearings::status))
                .or(() -> waiting.map(Clearings::status));
    }

    private static ClearingStatus status(ClearingRow clearing) {
        DayResult result = clearing.status.equals(ClearingRow.SETTLED)
                ? result(clearing, SettlementRow.findById(clearing.id))
                : null;
        return new ClearingStatus(
                clearing.id,
                clearing.site,
                clearing.day,
                clearing.status,
                clearing.failure,
                result,
                inForce(clearing.site, clearing.day),
                false);
    }

    private static ClearingStatus status(UnstoredRow row) {
        return new ClearingStatus(
                row.clearingId,
                row.site,
                row.day,
                ClearingRow.FAILED,
                row.failure,
                null,
                inForce(row.site, row.day),
                false);
    }

    private static ClearingStatus status(WaitingRow row) {
        return new ClearingStatus(
                row.clearingId, row.site, row.day, ClearingRow.OPEN, null, null, inForce(row.site, row.day), true);
    }

    private static @Nullable UUID inForce(String site, LocalDate day) {
        return JDBI.withHandle(handle -> handle.select("select market.in_force(?, ?)", site, day)
                        .mapTo(UUID.class)
                        .findOne())
                .orElse(null);
    }

    private static DayResult result(ClearingRow clearing, SettlementRow settlement) {
        List<StoredRound> rounds = JDBI.withHandle(handle -> new StoredRounds(handle)
                .rounds(IntStream.rangeClosed(1, clearing.rounds)
                        .mapToObj(round -> new StoredRound.Id(clearing.id, round))
                        .toList()));
        StoredRound settled = rounds.get(settlement.round - 1);
        SortedMap<String, Response> responses = new TreeMap<>();
        SortedMap<String, Bill> bills = new TreeMap<>();
        for (StoredPosition position :
                JDBI.withHandle(handle -> new StoredRounds(handle).positions(List.of(settled)))) {
            responses.put(position.aggregator(), position.answer().response());
            bills.put(position.aggregator(), position.bill());
        }
        return new DayResult(
                clearing.site,
                clearing.day,
                settled.method(),
                Objective.valueOf(clearing.objective.toUpperCase(Locale.ROOT)),
                clearing.currency,
                clearing.slotMinutes,
                settled.slots().starts(),
                clearing.warmStartFrom,
                rounds.stream().map(StoredRound::result).toList(),
                settlement.round,
                settled.tariff().prices(),
                settled.tariff().incentives(),
                responses,
                bills,
                dispatch(settlement),
                settlement.totals(),
                clearing.continuity(),
                States.of(settlement.closingState),
                List.of(settlement.notices),
                Json.read(clearing.deliveryRecords.getBytes(UTF_8), DeliveryRecords.class),
                settlement.savings());
    }

    private static Dispatch dispatch(SettlementRow settlement) {
        Map<String, Dispatch.UnitPlan> units = new LinkedHashMap<>();
        UnitPlanRow.<UnitPlanRow>list("id.clearingId = ?1 order by id.place", settlement.clearingId)
                .forEach(row -> units.put(row.unit, row.plan()));
        return settlement.dispatch(units);
    }
}
