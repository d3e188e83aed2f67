# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0496, b: 0.01389}
    substitute_heat: {a: 0.0428, b: 0.02018}
    substitute_cooling: {a: 0.0451, b: 0.14356}
    curtail_electricity: {a: 1.1741, b: 0.02258}
    curtail_heat: {a: 0.5746, b: 0.01654}
    curtail_cooling: {a: 0.5863, b: 0.12127}
