apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: deadband
spec:
  kafka:
    version: 4.2.2  # the one that the tests run
    listeners:
      - name: services
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/component: deadband-service}
    authorization: {type: simple}
    config:
      auto.create.topics.enable: false
      # Without this, one compressed record could fill a broker's heap; see docs/operations.md.
      max.decompressed.message.bytes: 1048576
      # A consumer that lost its offsets would read the journal from its start.
      offsets.retention.minutes: 525600
      default.replication.factor: 1
      offsets.topic.replication.factor: 1
      transaction.state.log.replication.factor: 1
      min.insync.replicas: 1
      transaction.state.log.min.isr: 1
  entityOperator:
    topicOperator: {}
    userOperator: {}
    template:
      topicOperatorContainer:
        # A finalizer would wait for an operator that is deleted with the namespace.
        env: [{name: STRIMZI_USE_FINALIZERS, value: "false"}]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: deadband}
spec:
  replicas: 1
  roles: [broker, controller]
  storage: {type: persistent-claim, size: 5Gi, deleteClaim: false}
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 1Gi}
