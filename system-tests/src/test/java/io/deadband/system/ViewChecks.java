package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Postgres;
import io.deadband.market.Programme;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The views and the cookbook, as the analyst queries them. */
abstract class ViewChecks {
    private final Past past;

    ViewChecks(Past past) {
        this.past = past;
    }

    /** The first block of SQL under each heading of docs/sql.md. */
    static Map<String, String> documentedQueries() throws IOException {
        Map<String, String> queries = new LinkedHashMap<>();
        Pattern.compile("^#+ ([^\n]+)\n(?:(?!\n#).)*?```sql\n(.*?)```", Pattern.MULTILINE | Pattern.DOTALL)
                .matcher(Files.readString(Cli.HOME.resolve("docs/sql.md")))
                .results()
                .forEach(match -> queries.put(match.group(1), match.group(2)));
        return queries;
    }

    @Test
    void everyQuestionOfTheCookbookGetsItsAnswer() throws Exception {
        Map<String, String> firstRows = Map.ofEntries(
                Map.entry("How did each day go?", "park\\|2026-03-28\\|settled\\|.*"),
                Map.entry("What were a day's settled prices?", "00:00:00\\|0\\.\\d+\\|0\\.\\d+\\|0\\.\\d+"),
                Map.entry(
                        "What does it take to move an aggregator, hour by hour?",
                        "la-1\\|\\d+\\|0\\.3\\d*\\|0\\.\\d+\\|observed"),
                Map.entry("How much of what we believe was observed?", "la-1\\|curtail_electricity\\|\\d+\\|\\d+\\|0"),
                Map.entry(
                        "Whose behaviour changed overnight?",
                        "park\\|la-1\\|curtail_electricity\\|2026-04-02\\|0\\.0[23]\\d*\\|\\d+"),
                Map.entry("How fast do the rounds converge?", "gd-drpr\\|cold\\|1\\|.*"),
                Map.entry("What does a warm start save?", "gd-drpr\\|\\d+\\|.*"),
                Map.entry(
                        "Are customers better off than at the reference tariff?",
                        "park\\|la-1\\|2026-03-01\\|2\\|[\\d.]+\\|[\\d.]+\\|[\\d.]+"),
                Map.entry("Who fails to answer?", "park\\|la-2\\|2026-04-01\\|1\\|0\\|1\\|null"),
                Map.entry("Why were responses refused?", "la-2\\|null\\|1\\|the message is not valid JSON.*"),
                Map.entry("What was each month's peak import?", "park\\|2026-03-01\\|2026-03-2[89]\\|\\d+"),
                Map.entry("What has the market saved?", "park\\|2026-03-01\\|2\\|-?[\\d.]+\\|0\\|null\\|null\\|\\w+"),
                Map.entry(
                        "What did clearing a day again change?", "park\\|2026-03-29\\|1\\|gd-drpr\\|settled\\|.*\\|f"));
        Map<String, String> queries = documentedQueries();
        queries.keySet().removeIf(heading -> !heading.endsWith("?") || ControlRoom.QUESTIONS.containsKey(heading));

        assertThat(queries).containsOnlyKeys(firstRows.keySet());
        for (String question : queries.keySet()) {
            assertThat(sql(queries.get(question)))
                    .as(question)
                    .first()
                    .asString()
                    .matches(firstRows.get(question));
        }
    }

    @Test
    void everyTableViewAndColumnHasAComment() throws SQLException {
        assertThat(sql("""
                select relname, attname from pg_class c join pg_attribute a on attrelid = c.oid and attnum > 0
                where relnamespace = 'market'::regnamespace and relkind in ('r', 'v')
                  and (obj_description(c.oid, 'pg_class') is null or col_description(c.oid, attnum) is null)""")).isEmpty();
    }

    @Test
    void theManualNamesEveryView() throws Exception {
        assertThat(Files.readString(Cli.HOME.resolve("docs/sql.md")))
                .contains(
                        sql(
                                "select '| `' || viewname || '`' from pg_views where schemaname = 'market' and viewname not like '%\\_all'"));
    }

    @Test
    void theViewsShowTheClearingInForceAndTheirTwinsEveryOne() throws SQLException {
        assertThat(sql("select distinct method from threshold_history where day = '2026-04-01'"))
                .containsExactly("gd-drpr");
        assertThat(
                        sql(
                                "select distinct sequence, method, latest from threshold_history_all where day = '2026-04-01' order by 1"))
                .containsExactly("1|fixed|f", "2|gd-drpr|t");
    }

    @Test
    void clockChangesKeepEverySlotApart() throws SQLException {
        assertThat(sql("""
                select day, count(distinct slot_start), count(*) filter (where local_time = '02:00') from forecast_history
                where day in ('2026-03-29', '2026-10-25') group by day order by day""")).containsExactly("2026-03-29|23|0", "2026-10-25|100|2");
        assertThat(sql("""
                select day, count(*), count(dead_zone_change) from threshold_drift
                where programme = 'shift_electricity' and day in ('2026-03-28', '2026-03-29', '2026-04-01') group by day order by day""")).containsExactly("2026-03-28|24|0", "2026-03-29|23|23", "2026-04-01|24|23");
    }

    @Test
    void evidenceFollowsWhereTheCustomersTrueCurveWasTouched() throws SQLException {
        // These customers curtail (gain - 0.30) / (2 * 0.002) kW, up to 5% of their baseline.
        assertThat(sql("""
                select distinct t.evidence, t.zone, case
                    when p.price + p.incentive < 0.30 then 'below'
                    when p.price + p.incentive < 0.30 + 0.004 * 0.05 * r.baseline_kw then 'between' else 'above' end
                from threshold_history t
                join response_history r using (clearing_id, aggregator, round, programme, slot)
                join price_history p using (clearing_id, round, slot)
                where t.day <= '2026-04-01' and programme = 'curtail_electricity' and carrier = 'electricity'
                  and abs(p.price + p.incentive - 0.30) > 1e-3 and abs(p.price + p.incentive - 0.30 - 0.0002 * r.baseline_kw) > 1e-3"""))
                .contains("observed|linear|between", "bounded|dead|below")
                .isSubsetOf("observed|linear|between", "bounded|dead|below", "bounded|saturated|above");
    }

    @Test
    void withoutAnAnswerAThresholdIsInferredOrAssumed() throws SQLException {
        assertThat(sql("""
                select distinct day, round, evidence from threshold_history
                where (round = 0 and day <= '2026-03-29') or day in ('2026-04-05', '2026-04-06') order by 1, 2"""))
                .containsExactly(
                        "2026-03-28|0|assumed",
                        "2026-03-29|0|inferred",
                        "2026-04-05|0|assumed",
                        "2026-04-05|1|assumed",
                        "2026-04-06|0|assumed",
                        "2026-04-06|1|assumed");
    }

    @Test
    void billsAndEnergyAgreeWithTheResultOnQuarterHours() throws SQLException {
        DayResult result = past.results.get("2026-10-25");
        Bill bill = result.bills().get("la-1");
        double curtailedKwh = result.responses()
                        .get("la-1")
                        .kw()
                        .get(Programme.CURTAIL_ELECTRICITY)
                        .sum()
                / 4;
        String from = " from aggregator_bill where day = '2026-10-25'";

        assertThat(number("select saving" + from)).isCloseTo(bill.referenceBill() - bill.bill(), within(1e-9));
        assertThat(number("select curtailed_kwh" + from)).isPositive().isCloseTo(curtailedKwh, within(1e-9));
    }

    @Test
    void theDispatchCoversTheSettledElectricLoad() throws SQLException {
        assertThat(number("""
                select max(abs(supply_kw - confirmed_kw))
                from (select clearing_id, slot, sum(output_kw * case unit when 'boiler' then 0 when 'chiller' then -0.25 else 1 end) as supply_kw
                      from dispatch_history group by 1, 2) d
                join price_history using (clearing_id, slot) where settled and carrier = 'electricity'""")).isLessThan(1e-4);
    }

    @Test
    void aWarmStartIsComparedWithTheSameDayColdOrElseTheLastColdOne() throws SQLException {
        assertThat(
                        sql(
                                "select day, cold_day from warm_start_benefit where method = 'gd-drpr' and day <= '2026-04-02' order by day"))
                .containsExactly("2026-03-29|2026-03-28", "2026-04-01|2026-03-28", "2026-04-02|2026-04-02");
        assertThat(number("select first_mape_points_saved from warm_start_benefit where day = '2026-03-29'"))
                .isPositive();
    }

    @Test
    void theTablesRefuseWhatCannotBe() {
        for (String change : List.of(
                "update market.threshold set saturation = dead_zone",
                "update market.response set response_kw = response_kw[2:]",
                "update market.round_carrier set price[1] = 'NaN'",
                "update market.clearing set latest = true",
                "update market.settlement set round = 99")) {
            assertThatThrownBy(() -> past.rig.execute(Postgres.DATABASE, change))
                    .as(change)
                    .hasMessageContaining("violates");
        }
    }

    private List<String> sql(String query) throws SQLException {
        return past.rig.sql(query);
    }

    private double number(String query) throws SQLException {
        return Double.parseDouble(sql(query).get(0));
    }
}
