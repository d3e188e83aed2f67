# Scrapes, alerts and a dashboard; see docs/monitoring.md. It needs the Prometheus Operator's CRDs.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [monitors.yaml, alerts.yaml]
configMapGenerator:
  - name: deadband-grafana
    files: [deadband.json]
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}  # what Grafana's sidecar looks for
