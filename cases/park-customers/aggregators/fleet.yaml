# Private to the aggregator. All values are assumed.
customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.02, b: 0.001}
