package io.deadband.history.tables;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.events.ClearingStatus;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Objective;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Reads a clearing back from the tables, as the result that {@code solve} would give. */
@ApplicationScoped
@Transactional
public class Clearings {
    private static final String OF_CLEARING = "id.clearingId = ?1";
    private static final String OF_ROUND = "id.clearingId = ?1 and id.round = ?2";

    /** The clearing that a request led to. */
    public Optional<ClearingStatus> ofRequest(UUID id) {
        return ClearingRow.<ClearingRow>findByIdOptional(id)
                .or(() -> RepeatedRequestRow.<RepeatedRequestRow>findByIdOptional(id)
                        .flatMap(repeat -> ClearingRow.findByIdOptional(repeat.clearingId)))
                .map(Clearings::status);
    }

    /** A day's latest clearing. */
    public Optional<ClearingStatus> ofDay(String site, LocalDate day) {
        return ClearingRow.find("site = ?1 and day = ?2 and latest", Text.storable(site), day)
                .<ClearingRow>firstResultOptional()
                .map(Clearings::status);
    }

    private static ClearingStatus status(ClearingRow clearing) {
        DayResult result =
                clearing.status.equals("settled") ? result(clearing, SettlementRow.findById(clearing.id)) : null;
        return new ClearingStatus(clearing.id, clearing.site, clearing.day, clearing.status, clearing.failure, result);
    }

    private static DayResult result(ClearingRow clearing, SettlementRow settlement) {
        List<PositionRow> positions = PositionRow.list(OF_CLEARING, clearing.id);
        List<RoundCarrierRow> carriers = RoundCarrierRow.list(OF_CLEARING, clearing.id);
        List<DayResult.RoundResult> rounds =
                RoundRow.<RoundRow>list(OF_CLEARING + " order by id.round", clearing.id).stream()
                        .map(round -> round(round, carriers, positions))
                        .toList();
        DayResult.RoundResult settled = rounds.get(settlement.round - 1);
        SortedMap<String, Bill> bills = new TreeMap<>();
        positions.stream()
                .filter(position -> position.id.round() == settlement.round)
                .forEach(position -> bills.put(
                        position.id.aggregator(),
                        new Bill(position.bill, position.baselineBill, position.referenceBill)));
        return new DayResult(
                clearing.site,
                clearing.day,
                Method.named(clearing.method).orElseThrow(),
                Objective.valueOf(clearing.objective.toUpperCase(Locale.ROOT)),
                clearing.currency,
                clearing.slotMinutes,
                clearing.slots().starts(),
                clearing.warmStartFrom,
                rounds,
                settlement.round,
                settled.prices(),
                settled.incentives(),
                responses(settlement, bills.keySet()),
                bills,
                dispatch(settlement),
                settlement.totals(),
                clearing.continuity(),
                States.of(settlement.closingState),
                List.of(settlement.notices));
    }

    private static DayResult.RoundResult round(
            RoundRow round, List<RoundCarrierRow> carriers, List<PositionRow> positions) {
        int number = round.id.round();
        ByCarrier<RoundCarrierRow> rows = ByCarrier.of(carrier -> carriers.stream()
                .filter(row -> row.id.round() == number && row.id.carrier().equals(carrier.toString()))
                .findAny()
                .orElseThrow());
        List<String> silent = positions.stream()
                .filter(position -> position.id.round() == number && !position.answered)
                .map(position -> position.id.aggregator())
                .sorted()
                .toList();
        return new DayResult.RoundResult(
                number,
                rows.map(row -> Series.of(row.price)),
                rows.map(row -> Series.of(row.incentive)),
                rows.map(row -> Series.of(row.expectedKw)),
                rows.map(row -> Series.of(row.confirmedKw)),
                round.mapePercent,
                round.profit,
                round.cost,
                round.gapPercent,
                round.pricingSeconds,
                silent,
                round.laterCost);
    }

    private static SortedMap<String, Response> responses(SettlementRow settlement, Set<String> aggregators) {
        Map<String, Map<Programme, Series>> kw =
                ResponseRow.<ResponseRow>list(OF_ROUND, settlement.clearingId, settlement.round).stream()
                        .collect(Collectors.groupingBy(
                                row -> row.id.aggregator(),
                                Collectors.toMap(
                                        row -> Programme.named(row.id.programme())
                                                .orElseThrow(),
                                        row -> Series.of(row.responseKw))));
        SortedMap<String, Response> responses = new TreeMap<>();
        aggregators.forEach(
                aggregator -> responses.put(aggregator, new Response(kw.getOrDefault(aggregator, Map.of()))));
        return responses;
    }

    private static Dispatch dispatch(SettlementRow settlement) {
        Map<String, Dispatch.UnitPlan> units = new LinkedHashMap<>();
        UnitPlanRow.<UnitPlanRow>list(OF_CLEARING + " order by id.place", settlement.clearingId)
                .forEach(row -> units.put(row.unit, row.plan()));
        return settlement.dispatch(units);
    }
}
