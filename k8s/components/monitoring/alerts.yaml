# alerts-test.yaml tries each of these with promtool.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: deadband
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  groups:
    - name: deadband-market
      rules:
        - alert: DeadbandDayFailed
          expr: sum by (site) (increase(deadband_clearings_total{status="failed"}[1h])) > 0
          labels: {severity: critical}
          annotations: {summary: "A day of {{ $labels.site }} could not be cleared."}
        # Only for a site that was there 26 hours ago, and still is.
        - alert: DeadbandNoDaySettled
          expr: >-
            sum by (site) (increase(deadband_clearings_total{status="settled"}[26h])) == 0
            and on (site) deadband_clearings_total offset 26h
            and on (site) deadband_clearings_total
          labels: {severity: critical}
          annotations: {summary: "{{ $labels.site }} has settled no day for 26 hours."}
        - alert: DeadbandMetersMissing
          expr: max by (site) (deadband_unstated_days) > 0
          for: 15m
          labels: {severity: warning}
          annotations: {summary: "{{ $labels.site }} lacks readings for a day that ended over 24 hours ago."}
        - alert: DeadbandStatementFailed
          expr: sum by (site) (increase(deadband_statements_total{status="failed"}[1h])) > 0
          labels: {severity: warning}
          annotations: {summary: "A statement of {{ $labels.site }} could not be made."}
        - alert: DeadbandAggregatorSilent
          expr: sum by (site) (increase(deadband_missed_deadlines_total[1h])) > 0
          labels: {severity: warning}
          annotations: {summary: "An aggregator of {{ $labels.site }} missed a deadline."}
        - alert: DeadbandResponsesRejected
          expr: sum by (aggregator) (increase(deadband_rejections_total[1h])) > 0
          labels: {severity: warning}
          annotations: {summary: "{{ $labels.aggregator }} sends messages that do not count."}
        - alert: DeadbandSiteFileBroken
          expr: max(deadband_site_problems) > 0
          for: 5m
          labels: {severity: warning}
          annotations: {summary: "An edit to a site file has a mistake, and is not in use."}
    - name: deadband-schedule
      rules:
        - alert: DeadbandNoPlan
          expr: max by (site, kind) (deadband_attention{kind=~"no_plan|unserved_load|mqtt_broker"}) > 0
          for: 5m
          labels: {severity: critical}
          annotations: {summary: "The plant of {{ $labels.site }} needs a person: {{ $labels.kind }}."}
        - alert: DeadbandNeedsAttention
          expr: max by (site, kind) (deadband_attention{kind!~"no_plan|unserved_load|mqtt_broker|site_file"}) > 0
          for: 30m
          labels: {severity: warning}
          annotations: {summary: "{{ $labels.site }} needs a person: {{ $labels.kind }}."}
        - alert: DeadbandScheduleBehind
          expr: max by (site) (deadband_schedule_behind_seconds) > 3600
          labels: {severity: critical}
          annotations: {summary: "The schedule of {{ $labels.site }} has not caught up for an hour."}
    - name: deadband-services
      rules:
        - alert: DeadbandServiceDown
          expr: absent(up{job="pricing-service"} == 1) or absent(up{job="history-store"} == 1)
          for: 5m
          labels: {severity: critical}
          annotations: {summary: "No replica of pricing-service, or none of history-store, is running."}
        - alert: DeadbandHalted
          expr: max by (job) (deadband_halted) > 0
          labels: {severity: critical}
          annotations: {summary: "{{ $labels.job }} has stopped at a journal entry that it does not understand."}
        - alert: DeadbandDatabaseRefusing
          expr: sum(rate(deadband_history_retries_total[5m])) > 0
          for: 10m
          labels: {severity: critical}
          annotations: {summary: "PostgreSQL takes no writes, and clearings wait."}
        - alert: DeadbandLagging
          expr: max by (job, consumer) (deadband_lag_records) > 1000
          for: 10m
          labels: {severity: warning}
          annotations: {summary: "{{ $labels.job }} is falling behind."}
        # Strimzi renews the CA 30 days before it expires.
        - alert: DeadbandCaRenewalDue
          expr: min(strimzi_certificate_expiration_timestamp_ms{cluster="deadband", type="cluster-ca"}) / 1000 - time() < 37 * 86400
          labels: {severity: warning}
          annotations: {summary: "Kafka's CA will be renewed within a week."}
        - alert: DeadbandCaRenewed
          expr: >-
            max(strimzi_certificate_expiration_timestamp_ms{cluster="deadband", type="cluster-ca"})
            > max(strimzi_certificate_expiration_timestamp_ms{cluster="deadband", type="cluster-ca"} offset 1d)
          labels: {severity: critical}
          annotations: {summary: "Kafka's CA was renewed. Restart the services, and send aggregators the new ca.crt."}
