apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: offers
spec:
  topicName: deadband.offers.ID
  partitions: 1
  config:
    retention.ms: 604800000  # 7 days; an offer is void after its deadline
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: responses
spec:
  topicName: deadband.responses.ID
  partitions: 1  # so that there is a first response
  config:
    retention.ms: 604800000  # 7 days; the journal keeps what counted
    # An outsider writes here, so it can neither fill the disk nor choose its timestamps.
    retention.bytes: 67108864
    segment.bytes: 16777216
    message.timestamp.type: LogAppendTime
    compression.type: producer  # any other has the broker unpack a whole batch on its heap
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: notices
spec:
  topicName: deadband.notices.ID
  partitions: 1
  config:
    retention.ms: 7776000000  # 90 days, to check a bill against its awards
    retention.bytes: 1073741824  # a flood of bad responses earns a flood of rejections
    segment.bytes: 67108864
