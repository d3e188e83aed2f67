# Private to the aggregator. All values are assumed.
customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.05, b: 0.0033}
      substitute_heat: {a: 0.04, b: 0.0067}
      curtail_heat: {a: 0.55, b: 0.0067}
