# Outlives the loss of any one of three nodes. The site and its two aggregators are examples: replace them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: deadband
resources: [../../base, backup.yaml, disruption.yaml, network.yaml]
components: [aggregators]

configMapGenerator:
  - name: deadband-sites
    behavior: merge
    files:
      - sites/campus.yaml

images:  # set newName to where you pushed them
  - {name: deadband/pricing-service, newName: deadband/pricing-service}
  - {name: deadband/history-store, newName: deadband/history-store}
  - {name: deadband/aggregator-service, newName: deadband/aggregator-service}

patches:
  - path: services.yaml
    target: {kind: Deployment}
  - path: kafka.yaml
  - path: postgres.yaml
  - target: {kind: Kafka}
    patch: |
      - op: add
        path: /spec/kafka/listeners/-
        value: {name: outside, port: 9094, type: loadbalancer, tls: true, authentication: {type: scram-sha-512}}
