# Production, on a Kafka and a PostgreSQL that you already run. To bring only one, drop the lines of the other.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: deadband
resources: [../production]

configMapGenerator:
  - name: deadband-settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.example.org:9093
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://postgres.example.org:5432/deadband?sslmode=verify-full&sslrootcert=/etc/deadband/postgres/ca.crt

patches:
  # Kafka
  - target: {group: kafka.strimzi.io}
    patch: '{$patch: delete, kind: any, metadata: {name: any}}'
  - target: {kind: NetworkPolicy, name: services}
    patch: |
      - {op: replace, path: /spec/egress/0, value: {ports: [{port: 9093}]}}
  # PostgreSQL
  - target: {group: postgresql.cnpg.io}
    patch: '{$patch: delete, kind: any, metadata: {name: any}}'
  - target: {kind: NetworkPolicy, name: database}
    patch: '{$patch: delete, kind: any, metadata: {name: any}}'
  - target: {kind: NetworkPolicy, name: database-clients}
    patch: |
      - {op: replace, path: /spec/egress/0, value: {ports: [{port: 5432}]}}
