# A component, so that one listed after it can still stop a service.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
replicas:
  - {name: pricing-service, count: 2}
  - {name: history-store, count: 2}
  - {name: aggregator-service, count: 2}
