# Like every topic, it has the cluster's default.replication.factor.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: deadband.journal
  labels: {strimzi.io/cluster: deadband}
spec:
  # Never change this once a day has been sent: a site's entries must stay in one partition.
  # It is also the most replicas of pricing-service or history-store that can be busy.
  partitions: 12
  config:
    retention.ms: -1  # the database can be rebuilt from it
    retention.bytes: -1
    max.message.bytes: 16777216
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: deadband.meters
  labels: {strimzi.io/cluster: deadband}
spec:
  partitions: 1  # so that a correction follows what it corrects
  config:
    retention.ms: 2678400000  # 31 days; the journal keeps the readings
