# Private to the aggregator. All values are assumed.
customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.06, b: 0.0075}
meter_noise: {percent: 2, seed: 1}
