apiVersion: builtin
kind: ReplacementTransformer
metadata:
  name: naming
replacements:
  - source:
      kind: KafkaTopic
      name: offers
      fieldPath: metadata.annotations.[deadband.io/aggregator]
    targets:
      - select: {kind: KafkaTopic}
        fieldPaths: [spec.topicName]
        options: {delimiter: ., index: 2}
      - select: {kind: KafkaUser}
        fieldPaths: [spec.authorization.acls.*.resource.name]
        options: {delimiter: ., index: 2}
