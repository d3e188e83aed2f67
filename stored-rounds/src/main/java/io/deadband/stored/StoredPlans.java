package io.deadband.stored;

import io.deadband.events.Entry;
import io.deadband.events.ReplanStatus;
import io.deadband.events.internal.PackedReplans;
import io.deadband.operation.DayErrors;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.plant.Dispatch;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.stored.internal.Columns;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Reads the plans of a day on one connection. */
public final class StoredPlans {
    /** A clearing in force, with the site that it was cleared for and the plan that it settled on. */
    public record DayAhead(UUID clearing, Site site, DayPlan plan) {}

    /** One answer to an update: a plan, or why there is none. */
    public record Answered(
            @Nullable ReplanStatus plan, @Nullable String failure) {}

    private final Handle handle;

    public StoredPlans(Handle handle) {
        this.handle = handle;
    }

    /** None if the day has no clearing in force, or only one of version 0.1, which kept too little of the plant. */
    public Optional<DayAhead> dayAhead(String site, LocalDate day) {
        return inForce(site, day).flatMap(this::dayAhead);
    }

    public Optional<UUID> inForce(String site, LocalDate day) {
        return handle.select("select market.in_force(?, ?)", site, day)
                .mapTo(UUID.class)
                .findOne();
    }

    /** The same of any settled clearing. */
    public Optional<DayAhead> dayAhead(UUID clearing) {
        return handle.select("""
                select a.*, e.round, c.opening_state from market.day_ahead a
                join market.clearing c on c.id = a.clearing_id join market.settlement e using (clearing_id)
                where a.clearing_id = ? and a.dispatch is not null""", clearing)
                .map((row, context) -> {
                    var columns = new Columns(row);
                    StoredRound settled = new StoredRounds(handle)
                            .rounds(List.of(StoredRounds.idOf(row)))
                            .get(0);
                    Site known = columns.json("site_terms", Site.class);
                    Forecast forecast = columns.json("forecast", Forecast.class)
                            .withOpening(columns.json("opening_state", PlantState.class));
                    return new DayAhead(
                            settled.id().clearing(),
                            known,
                            DayPlan.dayAhead(
                                    known,
                                    forecast,
                                    settled.result().confirmedLoadKw(),
                                    columns.json("dispatch", Dispatch.class)));
                })
                .findOne();
    }

    /** The last plan made during a day, from its clearing in force. */
    public Optional<DayPlan> latest(String site, LocalDate day) {
        return latestAsBase(site, day).map(PackedReplans.Base::plan);
    }

    /** The same with its id, for the next plan to be packed against. */
    public Optional<PackedReplans.Base> latestAsBase(String site, LocalDate day) {
        return inForce(site, day).flatMap(this::latestAsBase);
    }

    /** The same of any clearing. */
    public Optional<PackedReplans.Base> latestAsBase(UUID clearing) {
        return handle.select(
                        "select id, plan from market.replan where clearing_id = ? order by version desc limit 1",
                        clearing)
                .map((row, context) -> new PackedReplans.Base(
                        row.getObject("id", UUID.class), new Columns(row).json("plan", DayPlan.class)))
                .findOne();
    }

    /** The plain form of a packed plan. Throws an {@link IllegalArgumentException} if it is damaged, or its base is not stored. */
    public Entry.Replanned unpack(Entry.ReplannedPacked answer) {
        return PackedReplans.unpack(
                answer,
                base -> handle.select("select plan from market.replan where id = ? and plan is not null", base)
                        .map((row, context) -> new Columns(row).json("plan", DayPlan.class))
                        .findOne()
                        .orElseThrow(
                                () -> new IllegalArgumentException("the plan before it, " + base + ", is not stored")));
    }

    /** One plan from the clearing in force, or its latest. */
    public Optional<ReplanStatus> status(String site, LocalDate day, @Nullable Integer version) {
        return handle.createQuery(
                        "select * from market.replan where clearing_id = market.in_force(:site, :day) and version = coalesce(:version, version) order by version desc limit 1")
                .bind("site", site)
                .bindByType("day", day, LocalDate.class)
                .bind("version", version)
                .map((row, context) -> status(row))
                .findOne();
    }

    public Optional<Answered> answerTo(UUID update) {
        return handle.select("select * from market.replan where id = ?", update)
                .map((row, context) -> row.getString("failure") == null
                        ? new Answered(status(row), null)
                        : new Answered(null, row.getString("failure")))
                .findOne();
    }

    /** The errors of the days that a rule is learnt from. */
    public List<DayErrors> errorsBefore(String site, LocalDate day) {
        return handle.select("""
                select r.errors from (select distinct on (day) id from market.replan where site = ? and day >= ? and day < ? and failure is null
                                      order by day, planned_at desc, version desc) last join market.replan r using (id)""", site, day.minusDays(ErrorRule.DAYS_REMEMBERED), day)
                .map((row, context) -> new Columns(row).json("errors", DayErrors.class))
                .list();
    }

    private static ReplanStatus status(ResultSet row) throws SQLException {
        return ReplanStatus.of(
                row.getObject("id", UUID.class),
                row.getObject("clearing_id", UUID.class),
                row.getInt("version"),
                row.getObject("planned_at", OffsetDateTime.class).toInstant(),
                new Columns(row).json("plan", DayPlan.class));
    }
}
