# Written by add-aggregator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - "acme"
  - "tenants"
configMapGenerator:
  - name: deadband-customers
    behavior: merge
    files:
      - tenants.yaml=tenants/customers.yaml
patches:
  - target: {kind: KafkaUser, name: aggregator-service}
    patch: |
      - {op: add, path: /spec/authorization/acls/-, value: {operations: [Read], resource: {type: topic, name: deadband.offers.tenants}}}
      - {op: add, path: /spec/authorization/acls/-, value: {operations: [Write], resource: {type: topic, name: deadband.responses.tenants}}}
