# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0504, b: 0.00772}
    substitute_heat: {a: 0.0418, b: 0.01451}
    substitute_cooling: {a: 0.0392, b: 0.11565}
    curtail_electricity: {a: 1.1837, b: 0.02558}
    curtail_heat: {a: 0.6244, b: 0.01914}
    curtail_cooling: {a: 0.5227, b: 0.14367}
