# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0561, b: 0.008}
    substitute_heat: {a: 0.0439, b: 0.01604}
    substitute_cooling: {a: 0.0391, b: 0.09541}
    curtail_electricity: {a: 1.023, b: 0.02263}
    curtail_heat: {a: 0.652, b: 0.03712}
    curtail_cooling: {a: 0.6549, b: 0.15172}
