package io.deadband.operator.internal.schedule;

import io.deadband.events.StatementStatus;
import io.deadband.events.internal.SiteStatus;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.internal.Few;
import io.deadband.market.Carrier;
import io.deadband.market.Slots;
import io.deadband.operation.DayPlan;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.mqtt.LinkAttention;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredLoads;
import io.deadband.stored.internal.StoredSchedule;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Finds what needs a person at a site. */
@Singleton
public class Attention {
    private static final int NAMED = 3;

    /** Held and missing readings are looked for so many days back. */
    private static final int DAYS_BACK = 7;

    /** A meter is stale once it is this much later than twice the time between its last two lots, or than two days. */
    private static final Duration METER_GRACE = Duration.ofHours(1);

    /** Nor is a clearing or a slot's plan late before this has passed. */
    private static final Duration GRACE = Duration.ofMinutes(30);

    private final Sites sites;
    private final History history;
    private final LinkAttention link;

    Attention(Sites sites, History history, LinkAttention link) {
        this.link = link;
        this.sites = sites;
        this.history = history.atOnce();
    }

    public List<SiteStatus.Item> of(Site site, Instant now) throws InterruptedException {
        return history.ask(sql -> new Look(sql, site, now).items());
    }

    private final class Look {
        private final List<SiteStatus.Item> items = new ArrayList<>();
        private final Handle sql;
        private final Site site;
        private final Instant now;
        private final LocalDate today;
        private final StoredSchedule stored;

        Look(Handle sql, Site site, Instant now) {
            this.sql = sql;
            this.site = site;
            this.now = now;
            this.today = site.dayAt(now);
            this.stored = new StoredSchedule(sql, site);
        }

        List<SiteStatus.Item> items() {
            List<StoredSchedule.Day> days = stored.days(today.minusDays(DAYS_BACK), today.plusDays(1));
            atThePlan();
            sites.scheduled(site.id())
                    .flatMap(Site::schedule)
                    .ifPresent(schedule -> atTomorrow(days.get(days.size() - 1), schedule));
            days.subList(DAYS_BACK, days.size()).stream()
                    .filter(day -> day.referenceBecause() != null)
                    .forEach(day -> add(
                            SiteStatus.Kind.REFERENCE_TARIFF,
                            day.day(),
                            day.day() + " has the reference tariff, since " + day.referenceBecause()));
            atTheMeters();
            days.subList(0, DAYS_BACK + 1).stream()
                    .filter(day -> day.inForce() != null)
                    .forEach(day -> atTheBill(day.day()));
            sites.problems(site.id())
                    .forEach(problem -> add(
                            SiteStatus.Kind.SITE_FILE, today, "the last good site file is in use, since " + problem));
            items.addAll(link.of(sql, site, now));
            items.sort(Comparator.comparing(SiteStatus.Item::kind));
            return items;
        }

        private void atThePlan() {
            Optional<StoredTimeline.InForce> inForce = new StoredTimeline(sql, site.id()).inForce(today);
            if (inForce.isEmpty()) {
                add(
                        SiteStatus.Kind.NO_PLAN,
                        today,
                        stored.lastNote(today)
                                .filter(note -> note.startsWith("it "))
                                .map(note -> "today" + note.substring(2))
                                .orElse("today has no plan"));
                return;
            }
            DayPlan plan = inForce.get().plan();
            Slots slots = inForce.get().slots();
            int slot = Math.max(0, Math.min(slots.count(), slots.at(now)));
            if (sites.scheduled(site.id()).isPresent()
                    && slots.start(plan.from() + 1).plus(GRACE).isBefore(now)) {
                add(
                        SiteStatus.Kind.NO_PLAN,
                        today,
                        "the plant has not been planned again since " + local(slots.start(plan.from())));
            }
            for (Carrier carrier : Carrier.ALL) {
                double kwh = slots.hours()
                        * plan.operation()
                                .dispatch()
                                .unservedKw()
                                .get(carrier)
                                .between(slot, slots.count())
                                .sum();
                if (kwh >= 1) {
                    add(
                            SiteStatus.Kind.UNSERVED_LOAD,
                            today,
                            String.format(Locale.ROOT, "the plan leaves %,.0f kWh of %s unserved today", kwh, carrier));
                }
            }
            List<String> coarse = stored.meters().stream()
                    .filter(meter -> meter.minutes() > slots.minutes())
                    .map(meter -> meter.column().toString())
                    .toList();
            if (!coarse.isEmpty()) {
                add(
                        SiteStatus.Kind.STALE_METER,
                        today,
                        "the rows of " + Few.names(coarse, NAMED) + " are too long for today's slots of "
                                + slots.minutes() + " minutes. Send shorter ones, or lengthen the slots");
            }
            List<String> held = new ArrayList<>();
            SiteMeters.measured(
                    site, plan.outlook().forecast(), StoredLoads.ofTheSite(sql, site.id(), today), slot, held::add);
            if (!held.isEmpty()) {
                add(SiteStatus.Kind.HELD_READINGS, today, today + ": " + Few.clauses(held, NAMED));
            }
        }

        private void atTomorrow(StoredSchedule.Day tomorrow, Schedule schedule) {
            Instant clearAt = schedule.clearing(tomorrow.day(), site.timezone());
            Optional<String> note = stored.lastNote(tomorrow.day());
            if (tomorrow.inForce() == null
                    && now.isAfter(clearAt.plus(tomorrow.pending() || note.isEmpty() ? GRACE : Duration.ZERO))) {
                add(
                        SiteStatus.Kind.TOMORROW_NOT_CLEARED,
                        tomorrow.day(),
                        "tomorrow is not cleared"
                                + (tomorrow.pending()
                                        ? ": it is being negotiated"
                                        : note.map(text -> ": " + text).orElse("")));
            }
            boolean hasOthers =
                    site.automation().gridPrice() != null && site.automation().entsoeZone() == null;
            if ((tomorrow.inForce() == null || tomorrow.referenceBecause() != null)
                    && now.isAfter(clearAt)
                    && !hasOthers
                    && !stored.sent(Slots.of(tomorrow.day(), site.timezone(), 15))
                            .has(Column.GRID_PRICE)) {
                add(SiteStatus.Kind.PRICES_LATE, tomorrow.day(), "tomorrow's grid prices have not come");
            }
        }

        private void atTheMeters() {
            List<String> stale = stored.meters().stream()
                    .filter(meter -> {
                        Duration usual = meter.advance().isZero()
                                ? Duration.ofDays(1)
                                : Collections.min(List.of(meter.advance(), Duration.ofDays(1)));
                        return meter.readUntil()
                                .plus(usual.multipliedBy(2))
                                .plus(METER_GRACE)
                                .isBefore(now);
                    })
                    .map(meter -> meter.column() + " has no reading since " + local(meter.readUntil()))
                    .toList();
            if (!stale.isEmpty()) {
                add(SiteStatus.Kind.STALE_METER, today, Few.clauses(stale, NAMED));
            }
        }

        /** Yesterday's readings have until noon. */
        private void atTheBill(LocalDate day) {
            if (site.aggregators().isEmpty()) {
                return;
            }
            StatementStatus status = history.statements(sql).status(site.id(), day, null);
            if (!status.held().isEmpty()) {
                add(SiteStatus.Kind.HELD_READINGS, day, day + ": " + Few.clauses(status.held(), NAMED));
            } else if (status.version() == null
                    && now.isAfter(site.startOf(day.plusDays(1)).plus(Duration.ofHours(12)))
                    && !status.missing().isEmpty()) {
                add(
                        SiteStatus.Kind.UNBILLED_DAYS,
                        day,
                        day + " has no statement: " + Few.clauses(status.missing(), NAMED));
            }
        }

        private LocalDateTime local(Instant moment) {
            return moment.atZone(site.timezone()).toLocalDateTime();
        }

        private void add(SiteStatus.Kind kind, LocalDate day, String text) {
            items.add(new SiteStatus.Item(kind, day, text));
        }
    }
}
