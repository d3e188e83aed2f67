# For promtool test rules. rules.yaml is the spec of alerts.yaml; ./deadband test takes it out and runs this.
rule_files: [rules.yaml]
evaluation_interval: 5m
tests:
  - name: only a site that has had 26 hours to settle a day is overdue
    interval: 5m
    input_series:
      - {series: 'deadband_clearings_total{site="stuck", status="settled", pod="a"}', values: 0 1x360}
      - {series: 'deadband_clearings_total{site="new", status="settled", pod="a"}', values: _x240 0x120}
      - {series: 'deadband_clearings_total{site="removed", status="settled", pod="a"}', values: 0x240 stale}
      - {series: 'deadband_clearings_total{site="daily", status="settled", pod="a"}', values: 0x200 1x20 stale}
      - {series: 'deadband_clearings_total{site="daily", status="settled", pod="b"}', values: _x220 0x140}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandNoDaySettled", alertstate="firing"})
        eval_time: 25h
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandNoDaySettled", alertstate="firing"})
        eval_time: 28h
        exp_samples: [{labels: '{site="stuck"}', value: 1}]
  - name: a count that rises fires for an hour
    interval: 5m
    input_series:
      - {series: 'deadband_clearings_total{site="a", status="failed"}', values: 0x3 1x30}
      - {series: 'deadband_clearings_total{site="b", status="failed"}', values: 2x30}
      - {series: 'deadband_statements_total{site="a", status="failed"}', values: 0x3 1x30}
      - {series: 'deadband_missed_deadlines_total{site="a"}', values: 0x3 1x30}
      - {series: 'deadband_rejections_total{aggregator="acme"}', values: 0x3 1x30}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandDayFailed", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{site="a"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandDayFailed", alertstate="firing"})
        eval_time: 2h
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandStatementFailed", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{site="a"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandAggregatorSilent", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{site="a"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandResponsesRejected", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{labels: '{aggregator="acme"}', value: 1}]
  - name: missing meters fire once for a site, whatever its replicas
    interval: 5m
    input_series:
      - {series: 'deadband_unstated_days{site="a", pod="1"}', values: 1x6 0x6}
      - {series: 'deadband_unstated_days{site="a", pod="2"}', values: 1x6 0x6}
      - {series: 'deadband_unstated_days{site="b", pod="1"}', values: 0x12}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandMetersMissing", alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{site="a"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandMetersMissing", alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: trouble in a service fires once it has lasted
    interval: 1m
    input_series:
      - {series: 'deadband_site_problems', values: 1x12}
      - {series: 'deadband_halted{job="history-store"}', values: 1x12}
      - {series: 'deadband_lag_records{job="history-store", consumer="journal"}', values: 5000x60}
      - {series: 'deadband_history_retries_total', values: 0+100x60}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandSiteFileBroken", alertstate="firing"})
        eval_time: 0m
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandSiteFileBroken", alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandHalted", alertstate="firing"})
        eval_time: 1m
        exp_samples: [{labels: '{job="history-store"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandLagging", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandLagging", alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{job="history-store"}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandDatabaseRefusing", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandDatabaseRefusing", alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{}', value: 1}]
  - name: one replica of each service is enough
    interval: 5m
    input_series:
      - {series: 'up{job="pricing-service", pod="1"}', values: 0x12}
      - {series: 'up{job="pricing-service", pod="2"}', values: 1x5 0x6}
      - {series: 'up{job="history-store"}', values: 1x12}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandServiceDown", alertstate="firing"})
        eval_time: 25m
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandServiceDown", alertstate="firing"})
        eval_time: 45m
        exp_samples: [{labels: '{}', value: 1}]
  - name: the CA is announced before its renewal and after it
    interval: 5m
    input_series:
      - {series: 'strimzi_certificate_expiration_timestamp_ms{cluster="deadband", type="cluster-ca"}', values: 3240000000x200 34776000000x400}
    promql_expr_test:
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewalDue", alertstate="firing"})
        eval_time: 6h
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewalDue", alertstate="firing"})
        eval_time: 14h
        exp_samples: [{labels: '{}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewed", alertstate="firing"})
        eval_time: 14h
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewalDue", alertstate="firing"})
        eval_time: 25h
        exp_samples: []
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewed", alertstate="firing"})
        eval_time: 25h
        exp_samples: [{labels: '{}', value: 1}]
      - expr: count by (site, aggregator, job) (ALERTS{alertname="DeadbandCaRenewed", alertstate="firing"})
        eval_time: 45h
        exp_samples: []
  - name: a site that runs by itself
    interval: 1m
    input_series:
      - {series: 'deadband_attention{site="park",kind="no_plan"}', values: 0x9 1x60}
      - {series: 'deadband_attention{site="park",kind="prices_late"}', values: 0x9 1x60}
      - {series: 'deadband_schedule_behind_seconds{site="park"}', values: 0+60x70}
    alert_rule_test:
      - {eval_time: 12m, alertname: DeadbandNoPlan}
      - eval_time: 16m
        alertname: DeadbandNoPlan
        exp_alerts:
          - exp_labels: {severity: critical, site: park, kind: no_plan}
            exp_annotations: {summary: "The plant of park needs a person: no_plan."}
      - eval_time: 41m
        alertname: DeadbandNeedsAttention
        exp_alerts:
          - exp_labels: {severity: warning, site: park, kind: prices_late}
            exp_annotations: {summary: "park needs a person: prices_late."}
      - eval_time: 66m
        alertname: DeadbandScheduleBehind
        exp_alerts:
          - exp_labels: {severity: critical, site: park}
            exp_annotations: {summary: "The schedule of park has not caught up for an hour."}
