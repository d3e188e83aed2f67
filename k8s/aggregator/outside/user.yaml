apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: outside
  labels: {strimzi.io/cluster: deadband, app.kubernetes.io/part-of: deadband}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {operations: [Read], resource: {type: topic, name: deadband.offers.ID}}
      - {operations: [Write], resource: {type: topic, name: deadband.responses.ID}}
      - {operations: [Read], resource: {type: topic, name: deadband.notices.ID}}
      - {operations: [Read], resource: {type: group, name: deadband.aggregator.ID., patternType: prefix}}
  quotas:  # on each broker
    producerByteRate: 262144
    consumerByteRate: 2097152
    requestPercentage: 10
