package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.plant.internal.DemandBill;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** Writes how the demand charges stand after each plan, by the terms that its day was cleared with. */
record DemandRows(Handle handle) {

    private record Terms(Rolling rolling, LocalDate day, String openingState) {}

    void write(Entry.Settled settled, PlantState closing) {
        terms(settled.clearing())
                .ifPresent(terms -> insert(
                        settled.clearing(),
                        0,
                        DemandBill.of(terms.rolling, terms.day, read(terms.openingState, PlantState.class), closing)));
    }

    /** For a plan that has just been stored as its clearing's last. */
    void write(UUID clearing, DayPlan plan) {
        terms(clearing)
                .ifPresent(terms -> insert(
                        clearing,
                        handle.select("select market.last_plan(?)", clearing)
                                .mapTo(int.class)
                                .one(),
                        DemandBill.of(
                                terms.rolling,
                                terms.day,
                                requireNonNull(plan.served().opening()),
                                requireNonNull(plan.operation().closing()))));
    }

    private Optional<Terms> terms(UUID clearing) {
        return handle.select("""
                        select a.site_terms #>> '{terms,rolling}' as rolling, c.day, c.opening_state
                        from market.day_ahead a join market.clearing c on c.id = a.clearing_id
                        where c.id = ? and c.rolling""", clearing)
                .map((row, context) -> new Terms(
                        read(row.getString("rolling"), Rolling.class),
                        row.getObject("day", LocalDate.class),
                        row.getString("opening_state")))
                .findOne();
    }

    private void insert(UUID clearing, int version, List<DemandBill> bills) {
        for (int place = 0; place < bills.size(); place++) {
            DemandBill bill = bills.get(place);
            handle.execute(
                    "insert into market.demand_bill values (?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing",
                    clearing,
                    version,
                    place,
                    bill.charge(),
                    bill.periodStart().atDay(1),
                    Series.zeroIfTiny(bill.perKw()),
                    bill.peakKw(),
                    Series.zeroIfTiny(bill.billedKw()),
                    bill.added());
        }
    }

    private static <T> T read(String json, Class<T> type) {
        return Json.read(json.getBytes(UTF_8), type);
    }
}
