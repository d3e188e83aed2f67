# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0573, b: 0.01482}
    substitute_heat: {a: 0.0431, b: 0.02726}
    substitute_cooling: {a: 0.0387, b: 0.06153}
    curtail_electricity: {a: 0.9537, b: 0.04402}
    curtail_heat: {a: 0.5415, b: 0.01735}
    curtail_cooling: {a: 0.5754, b: 0.15146}
