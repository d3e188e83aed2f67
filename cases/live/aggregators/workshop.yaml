# yaml-language-server: $schema=../aggregator.schema.json
# The simulated customers of the aggregator "workshop". The operator never sees this file.
customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.01, b: 0.001}
