customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.015, b: 0.0008}
      substitute_heat: {a: 0.015, b: 0.0015}
      curtail_electricity: {a: 0.30, b: 0.002}
