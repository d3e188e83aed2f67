apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: services
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {app.kubernetes.io/component: deadband-service}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics}
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: postgres
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  selector:
    matchLabels: {cnpg.io/cluster: deadband-db}
  podMetricsEndpoints:
    - {port: metrics}
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: kafka
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  selector:
    matchLabels: {strimzi.io/name: deadband-kafka}
  podMetricsEndpoints:
    - {port: tcp-prometheus}
---
# Strimzi's operator, wherever it runs, knows when the CA expires.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: kafka-ca
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  namespaceSelector: {any: true}
  selector:
    matchLabels: {strimzi.io/kind: cluster-operator}
  podMetricsEndpoints:
    - port: http
      metricRelabelings:
        - {action: keep, sourceLabels: [__name__], regex: strimzi_certificate_expiration_timestamp_ms}
