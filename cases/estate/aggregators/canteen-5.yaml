# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0514, b: 0.01466}
    substitute_heat: {a: 0.0472, b: 0.02233}
    substitute_cooling: {a: 0.0458, b: 0.06984}
    curtail_electricity: {a: 1.1102, b: 0.0272}
    curtail_heat: {a: 0.6272, b: 0.03629}
    curtail_cooling: {a: 0.5832, b: 0.12357}
