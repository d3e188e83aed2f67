# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0484, b: 0.01792}
    substitute_heat: {a: 0.0401, b: 0.01931}
    substitute_cooling: {a: 0.0447, b: 0.14767}
    curtail_electricity: {a: 0.9808, b: 0.01943}
    curtail_heat: {a: 0.5733, b: 0.01499}
    curtail_cooling: {a: 0.6057, b: 0.14008}
