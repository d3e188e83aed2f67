# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0593, b: 0.01365}
    substitute_heat: {a: 0.0435, b: 0.03816}
    substitute_cooling: {a: 0.0399, b: 0.13273}
    curtail_electricity: {a: 1.1479, b: 0.04623}
    curtail_heat: {a: 0.6256, b: 0.01813}
    curtail_cooling: {a: 0.6134, b: 0.14628}
