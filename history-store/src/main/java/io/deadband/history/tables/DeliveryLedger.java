package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.Kept;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.market.Carrier;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Operation;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Writes readings, statements and plans. As in the {@link Ledger}, each method is one transaction and changes nothing the
 * second time. These rows are only ever inserted, so they have no entities.
 */
@Singleton
public class DeliveryLedger {
    private final Jdbi database;

    @Inject
    DeliveryLedger(DataSource database) {
        this(Jdbi.create(database));
    }

    protected DeliveryLedger(Jdbi database) {
        this.database = database;
    }

    /** Keeps what a request's plant is planned from. */
    public void request(Entry.Requested request) {
        Entry.Inputs inputs = request.inputs();
        database.useHandle(handle -> handle.execute(
                "insert into market.day_ahead (clearing_id, day, site_terms, forecast) values (?, ?, ?::json, ?::json) on conflict do nothing",
                request.clearing(),
                inputs.forecast().day(),
                json(inputs.site().withAggregators(List.of())),
                json(inputs.forecast().ofSiteAlone())));
    }

    /** Adds the plan that it settled on, or else drops what was kept. */
    public void end(Entry.End end) {
        database.useHandle(handle -> {
            if (end instanceof Entry.Settled settled && settled.settlement().closing() != null) {
                handle.execute(
                        "update market.day_ahead set dispatch = ?::json where clearing_id = ?",
                        json(settled.settlement().dispatch()),
                        end.clearing());
            } else {
                handle.execute("delete from market.day_ahead where clearing_id = ?", end.clearing());
            }
        });
    }

    public void write(Entry.OfDay entry) {
        database.useTransaction(handle -> {
            if (entry instanceof Entry.Metered metered) {
                write(handle, metered);
            } else if (entry instanceof Entry.Stated stated) {
                write(handle, stated);
            } else if (entry instanceof Entry.Replanned replanned) {
                write(handle, replanned);
            } else {
                throw new IllegalArgumentException(
                        "no row is known for the entry " + entry.getClass().getSimpleName());
            }
        });
    }

    /** Tells pricing-service not to wait for an entry. */
    public void giveUp(Entry.OfDay entry, String failure) {
        database.useHandle(handle -> handle.execute(
                "insert into market.unstored values (?, ?, ?, ?) on conflict do nothing",
                entry.id(),
                entry.site(),
                entry.day(),
                Text.storable(failure)));
    }

    private static void write(Handle handle, Entry.Metered lot) {
        int sequence = handle.select(
                        "select coalesce(max(sequence), 0) + 1 from market.meter_reading where site = ? and day = ?",
                        lot.site(),
                        lot.day())
                .mapTo(int.class)
                .one();
        PreparedBatch rows = handle.prepareBatch(
                "insert into market.meter_reading values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing");
        for (Readings each : lot.readings()) {
            MeterRun run = each.run();
            rows.add(
                    lot.id(),
                    rows.size(),
                    lot.site(),
                    lot.day(),
                    sequence,
                    each.aggregator(),
                    each.carrier().toString(),
                    run.start(),
                    run.minutes(),
                    run.kind().toString(),
                    Columns.of(run.values()));
        }
        rows.execute();
    }

    private static void write(Handle handle, Entry.Stated part) {
        PreparedBatch lines = handle.prepareBatch(
                "insert into market.statement_line values (?, ?, ?, ?, ?, ?, ?, ?, ?::float8, ?::float8) on conflict do nothing");
        PreparedBatch loads = handle.prepareBatch(
                "insert into market.statement_load values (?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing");
        for (Delivery each : part.deliveries()) {
            Charges charges = each.charges();
            Optional<Kept> kept = Optional.ofNullable(each.kept());
            lines.bind(0, part.site())
                    .bindByType(1, part.day(), LocalDate.class)
                    .bind(2, part.statementVersion())
                    .bind(3, each.aggregator())
                    .bind(4, charges.energy())
                    .bind(5, charges.incentive())
                    .bind(6, charges.deviation())
                    .bind(7, charges.amount())
                    .bind(8, kept.map(Kept::ratio).orElse(null))
                    .bind(9, kept.map(Kept::variance).orElse(null))
                    .add();
            Carrier.ALL.forEach(carrier -> loads.add(
                    part.site(),
                    part.day(),
                    part.statementVersion(),
                    each.aggregator(),
                    carrier.toString(),
                    Columns.of(each.awardedKw().get(carrier)),
                    Columns.of(each.meteredKw().get(carrier)),
                    Columns.of(each.promisedKw().get(carrier)),
                    Columns.of(each.deliveredKw().get(carrier))));
        }
        lines.execute();
        loads.execute();
        if (part.last()) {
            handle.execute(
                    "insert into market.statement_version select ?, ?, ?, ?, ?, ?, ?, ? where not exists (select from market.unstored where clearing_id = ?) on conflict do nothing",
                    part.site(),
                    part.day(),
                    part.statementVersion(),
                    part.id(),
                    part.clearing(),
                    part.at(),
                    part.currency(),
                    part.digest(),
                    part.id());
        }
    }

    private static void write(Handle handle, Entry.Replanned answer) {
        DayPlan plan = answer.plan();
        if (plan == null) {
            handle.execute(
                    "insert into market.replan (id, site, day, planned_at, failure) values (?, ?, ?, ?, ?) on conflict do nothing",
                    answer.id(),
                    answer.site(),
                    answer.day(),
                    answer.at(),
                    Text.storable(requireNonNull(answer.failure())));
            return;
        }
        Operation operation = plan.operation();
        handle.execute(
                """
                insert into market.replan (id, site, day, planned_at, clearing_id, version, from_slot, plant_cost, closing_state, errors, plan)
                select ?, ?, ?, ?, ?, count(*) + 1, ?, ?, ?::jsonb, ?::json, ?::json from market.replan where clearing_id = ?
                on conflict do nothing""",
                answer.id(),
                answer.site(),
                answer.day(),
                answer.at(),
                answer.clearing(),
                plan.from(),
                operation.netCost(),
                json(requireNonNull(operation.closing())),
                json(plan.errors()),
                json(plan),
                answer.clearing());
    }

    private static String json(Record value) {
        return new String(Json.write(value), UTF_8);
    }
}
