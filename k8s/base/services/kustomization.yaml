# The three services. What they share is in the patches.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [pricing-service.yaml, history-store.yaml, aggregator-service.yaml]
patches:
  - path: every-service.yaml
    target: {kind: Deployment}
  - path: database-client.yaml
    target: {kind: Deployment, name: pricing-service|history-store}
  - path: aggregator-tokens.yaml
    target: {kind: Deployment, name: history-store|aggregator-service}
  # aggregator-service has routes for aggregators alone, and so gets neither role's token.
  - target: {kind: Deployment, name: pricing-service|history-store}
    patch: |
      - {op: add, path: /spec/template/spec/containers/0/envFrom/-, value: {secretRef: {name: deadband-tokens}}}

configMapGenerator:
  # A change renames this one, and so restarts the pods.
  - name: deadband-settings
    literals:
      - DEADBAND_OPEN_METRICS=true
      - DEADBAND_GATEWAY_URL=http://aggregator-service:8080
      - DEADBAND_HISTORY_URL=http://history-store:8080
      - DEADBAND_PRICING_URL=http://pricing-service:8080
      - KAFKA_BOOTSTRAP_SERVERS=deadband-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/deadband/kafka/ca.crt
      # The primary: a standby may not yet have yesterday's thresholds.
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://deadband-db-rw:5432/deadband?sslmode=verify-full&sslrootcert=/etc/deadband/postgres/ca.crt
  # These keep their names: the kubelet updates the files, and the services read them again.
  - {name: deadband-sites, options: {disableNameSuffixHash: true}}
  - {name: deadband-customers, options: {disableNameSuffixHash: true}}
