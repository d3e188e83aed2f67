apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: deadband
spec:
  kafka:
    config:
      default.replication.factor: 3
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      min.insync.replicas: 2
      transaction.state.log.min.isr: 2
      # Deleting a KafkaTopic by mistake must not take the journal with it.
      delete.topic.enable: false
    metricsConfig: {type: strimziMetricsReporter}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
spec:
  replicas: 3
  storage: {size: 300Gi}
  jvmOptions: {-Xms: 1g, -Xmx: 1g}
  resources:
    requests: {cpu: 500m, memory: 3Gi}
    limits: {memory: 3Gi}
  template:
    pod:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {strimzi.io/name: deadband-kafka}
