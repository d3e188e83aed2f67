package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.events.StatementStatus;
import io.deadband.events.internal.SetPoints;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What must hold of a site whatever happens to it, kept with none of the product's code. */
final class LifeModel {
    private record Out(String unit, Instant from, Instant until) {}

    private final Clocked market;
    private final String site;
    private final LocalDate first;
    private final List<Out> outages = new ArrayList<>();
    private final Map<String, Map<String, String>> pastRows = new HashMap<>();
    private final Map<String, Map<String, String>> begunPrices = new HashMap<>();
    private final Map<String, NavigableSet<LocalDate>> meteredDays = new TreeMap<>();
    private final Map<YearMonth, List<String>> closedMonths = new TreeMap<>();
    private LocalDate lastChecked;

    LifeModel(Clocked market, String site) {
        this.market = market;
        this.site = site;
        this.first = market.today();
        this.lastChecked = first;
    }

    void trip(String unit, Instant from, Instant until) {
        back(unit, from);
        outages.add(new Out(unit, from, until));
    }

    void announce(String unit, Instant from, Instant until) {
        outages.removeIf(out -> out.unit.equals(unit) && out.from.equals(from));
        outages.add(new Out(unit, from, until));
    }

    void back(String unit, Instant at) {
        outages.replaceAll(out -> out.unit.equals(unit) && !out.from.isAfter(at) && out.until.isAfter(at)
                ? new Out(unit, out.from, at)
                : out);
    }

    /** A tenant's meters run for the whole of each day on which it is there at all. */
    void metered(LocalDate day, Collection<String> tenants) {
        tenants.forEach(
                id -> meteredDays.computeIfAbsent(id, key -> new TreeSet<>()).add(day));
    }

    Instant meteredUntil(String id) {
        return id.isEmpty()
                ? Instant.MAX
                : Clocked.startOf(meteredDays.get(id).last().plusDays(1));
    }

    boolean isOpen(YearMonth month) {
        return !month.isBefore(YearMonth.from(first)) && !closedMonths.containsKey(month);
    }

    void closed(YearMonth month) throws SQLException {
        closedMonths.put(month, lines(month));
    }

    /** Every day that has begun has a tariff and a plan, no unit that is out runs, and what is past stays as it was. */
    void check() throws Exception {
        for (LocalDate day : lastChecked.datesUntil(market.today().plusDays(2)).toList()) {
            check(day);
        }
        lastChecked = market.today();
        SetPoints.Slot present = market.get(site, "/setpoints", SetPoints.class).now();
        assertThat(market.now())
                .isBetween(present.start().toInstant(), present.end().toInstant());
        out(present.start().toInstant())
                .forEach(unit -> assertThat(present.kw().get(unit))
                        .as(unit + " at " + market.now())
                        .isZero());
    }

    private void check(LocalDate day) throws Exception {
        List<Map<String, String>> sheet = market.sheet(site, day);
        assertThat(!sheet.isEmpty() || day.isAfter(market.today()))
                .as(day + " has a tariff and a plan at " + market.now())
                .isTrue();
        for (Map<String, String> row : sheet) {
            String time = row.get("time");
            row.remove("plan_version");
            Instant start = OffsetDateTime.parse(time).toInstant();
            out(start)
                    .forEach(unit -> assertThat(row.get(unit + ".output_kw"))
                            .as(unit + " in " + time + " at " + market.now())
                            .isEqualTo("0"));
            if (!start.isAfter(market.now())) {
                Map<String, String> prices = new HashMap<>(row);
                prices.keySet().removeIf(column -> !column.matches(".*_(price|incentive)"));
                assertThat(prices)
                        .as("the prices of " + time)
                        .isEqualTo(begunPrices.computeIfAbsent(time, key -> prices));
            }
            if (!start.plusSeconds(3600).isAfter(market.now())) {
                assertThat(row)
                        .as("the past slot " + time + " at " + market.now())
                        .isEqualTo(pastRows.computeIfAbsent(time, key -> row));
            }
        }
    }

    private List<String> out(Instant hour) {
        return outages.stream()
                .filter(out -> !out.from.isAfter(hour) && out.until.isAfter(hour))
                .map(Out::unit)
                .toList();
    }

    /** Once all readings have come, each kWh is on one statement, each statement is in the months, and no closed month has changed. */
    void checkTheBooks() throws Exception {
        List<String> expected = new ArrayList<>();
        for (LocalDate day : first.datesUntil(market.today()).toList()) {
            check(day);
            if (!market.get(site, "/days/" + day + "/statement", StatementStatus.class)
                    .held()
                    .isEmpty()) {
                market.send(site, "/days/" + day + "/meters/accept", "");
            }
            meteredDays.forEach((id, days) -> {
                if (days.contains(day)) {
                    expected.add(day + "|" + id + "|" + Math.round(kwh(id, day)));
                }
            });
        }
        Patience.untilAsserted(() -> assertThat(market.sql(site, """
                        select day, aggregator, round(sum(metered_kwh)) from delivery_summary d
                        where site = %s and not exists (
                            select from statement s where (s.site, s.day, s.aggregator) = (d.site, d.day, d.aggregator) and s.estimated)
                        group by 1, 2 having sum(metered_kwh) > 0""")).containsExactlyInAnyOrderElementsOf(expected));
        assertThat(market.sql(site, "select day, aggregator from statement where site = %s and estimated"))
                .as("billed with no meter")
                .isEmpty();
        assertThat(
                        market.sql(
                                site,
                                "select (select sum(amount) from monthly_statement where site = %s) - (select sum(amount) from statement where site = %s)"))
                .containsExactly("0.00");
        for (Map.Entry<YearMonth, List<String>> month : closedMonths.entrySet()) {
            assertThat(lines(month.getKey())).isEqualTo(month.getValue());
        }
        assertThat(market.sql(site, """
                        select c.day from clearing c join site_terms t on t.clearing_id = c.id
                        where c.site = %s and c.status = 'settled' and t.scheduled and t.reference_because is null and c.ended_at >= c.first_slot_start
                        union all
                        select c.day from clearing c join site_terms t on t.clearing_id = c.id
                        where c.site = %s and c.status = 'settled' and t.scheduled group by c.day having count(*) > 1
                        union all
                        select day from replan where site = %s and failure is not null"""))
                .as("negotiated once begun, cleared twice, or left with no plan")
                .isEmpty();
    }

    private static double kwh(String tenant, LocalDate day) {
        return Stream.iterate(
                        Clocked.startOf(day),
                        hour -> hour.isBefore(Clocked.startOf(day.plusDays(1))),
                        hour -> hour.plusSeconds(3600))
                .mapToDouble(hour -> Clocked.loads(tenant).values().stream()
                        .mapToDouble(kw -> kw.applyAsDouble(hour))
                        .sum())
                .sum();
    }

    private List<String> lines(YearMonth month) throws SQLException {
        return market.sql(
                site,
                "select aggregator, day, version, amount from month_line where site = %s and month = '" + month.atDay(1)
                        + "' order by 1, 2, 3");
    }
}
