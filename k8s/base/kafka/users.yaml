# Read and Write each imply Describe.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: pricing-service
  labels: {strimzi.io/cluster: deadband}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {operations: [Read, Write], resource: {type: topic, name: deadband.journal}}
      - {operations: [Write], resource: {type: topic, name: deadband.offers., patternType: prefix}}
      - {operations: [Write], resource: {type: topic, name: deadband.notices., patternType: prefix}}
      - {operations: [Read], resource: {type: topic, name: deadband.responses., patternType: prefix}}
      - {operations: [Read], resource: {type: topic, name: deadband.meters}}
      - {operations: [Read], resource: {type: group, name: deadband-meters}}
      - {operations: [Read], resource: {type: group, name: deadband-pricing}}
      - {operations: [Read], resource: {type: group, name: deadband-intake}}
      - {operations: [Write], resource: {type: transactionalId, name: deadband-pricing-, patternType: prefix}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: history-store
  labels: {strimzi.io/cluster: deadband}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {operations: [Read], resource: {type: topic, name: deadband.journal}}
      # Prefixes, since a rebuild reads under a new group, whose changelog Kafka Streams creates.
      - {operations: [Read], resource: {type: group, name: deadband-history, patternType: prefix}}
      - {operations: [Create, Read, Write], resource: {type: topic, name: deadband-history, patternType: prefix}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: aggregator-service
  labels: {strimzi.io/cluster: deadband}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:  # add-aggregator adds the topics of each aggregator that it simulates, or is the gateway of
      - {operations: [Read], resource: {type: group, name: deadband-aggregators}}
---
# For the operator's metering system.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: meters
  labels: {strimzi.io/cluster: deadband}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {operations: [Write], resource: {type: topic, name: deadband.meters}}
