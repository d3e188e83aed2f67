# Strimzi and CloudNativePG make their own.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: pricing-service}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector: {matchLabels: {app.kubernetes.io/name: pricing-service}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: history-store}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector: {matchLabels: {app.kubernetes.io/name: history-store}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: aggregator-service}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector: {matchLabels: {app.kubernetes.io/name: aggregator-service}}
