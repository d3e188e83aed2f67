# Private to the aggregator. All values are assumed.
customers:
- share: 1.0
  discomfort:
    shift_electricity: {a: 0.0569, b: 0.00885}
    substitute_heat: {a: 0.0404, b: 0.03017}
    substitute_cooling: {a: 0.0477, b: 0.07828}
    curtail_electricity: {a: 1.1621, b: 0.03313}
    curtail_heat: {a: 0.6404, b: 0.01467}
    curtail_cooling: {a: 0.5943, b: 0.09779}
