# Written by add-aggregator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - "la-1"
configMapGenerator:
  - name: deadband-customers
    behavior: merge
    files:
      - la-1.yaml=la-1/customers.yaml
patches:
  - target: {kind: KafkaUser, name: aggregator-service}
    patch: |
      - {op: add, path: /spec/authorization/acls/-, value: {operations: [Read], resource: {type: topic, name: deadband.offers.la-1}}}
      - {op: add, path: /spec/authorization/acls/-, value: {operations: [Write], resource: {type: topic, name: deadband.responses.la-1}}}
