package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Operation;
import io.deadband.stored.StoredPlans;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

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

    /** Keeps what a request's day is billed by, and what its plant is planned from. */
    public void request(Entry.Requested request) {
        Entry.Inputs inputs = request.inputs();
        database.useHandle(handle -> new BillingRows(handle).write(request));
        database.useHandle(handle -> handle.execute(
                "insert into market.day_ahead (clearing_id, day, site_terms, forecast) values (?, ?, ?::json, ?::json) on conflict do nothing",
                request.clearing(),
                inputs.forecast().day(),
                json(inputs.site().withAggregators(List.of())),
                json(inputs.forecast().ofSiteAlone())));
    }

    /** Adds the plan that it settled on, or else drops what was kept. */
    public void end(Entry.End end) {
        database.useTransaction(handle -> {
            if (end instanceof Entry.Settled settled && settled.settlement().closing() != null) {
                new DemandRows(handle).write(settled, settled.settlement().closing());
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
                new BillingRows(handle).write(metered);
            } else if (entry instanceof Entry.Ruled ruled) {
                new BillingRows(handle).write(ruled);
            } else if (entry instanceof Entry.MonthClosed closed) {
                new BillingRows(handle).write(closed);
            } else if (entry instanceof Entry.Stated stated) {
                new BillingRows(handle).write(stated);
            } else if (entry instanceof Entry.Reported report) {
                new LogRows(handle).write(report);
            } else if (entry instanceof Entry.Supplied sent) {
                new LogRows(handle).write(sent);
            } else if (entry instanceof Entry.Noted note) {
                new LogRows(handle).write(note);
            } else if (entry instanceof Entry.Replanned replanned) {
                write(handle, replanned);
            } else if (entry instanceof Entry.ReplannedPacked packed) {
                write(handle, new StoredPlans(handle).unpack(packed));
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
        int added = handle.execute(
                """
                insert into market.replan (id, site, day, planned_at, clearing_id, version, from_slot, plant_cost, closing_state, errors, plan, sequence)
                select ?, ?, ?, ?, ?, count(*) + 1, ?, ?, ?::jsonb, ?::json, ?::json,
                    (select coalesce(max(sequence), 0) + 1 from market.replan where site = ?)
                from market.replan where clearing_id = ?
                on conflict do nothing""",
                answer.id(),
                answer.site(),
                answer.day(),
                answer.at(),
                answer.clearing(),
                plan.from(),
                plan.plantCost(),
                json(requireNonNull(operation.closing())),
                json(plan.errors()),
                json(plan),
                answer.site(),
                answer.clearing());
        if (added > 0) {
            new DemandRows(handle).write(requireNonNull(answer.clearing()), plan);
        }
    }

    static String json(Record value) {
        return new String(Json.write(value), UTF_8);
    }
}
