# One node, the simulated park, and a Job that sends its first three days.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: deadband
resources: [../../base, forecasts.yaml]
components: [aggregators, ../../../cases]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 100m}
