# yaml-language-server: $schema=../aggregator.schema.json
# The simulated customers of the aggregator "offices". The operator never sees this file.
# Responding by P kW costs a group a*|P| + b*P^2 an hour. a and b are each one number, or 24 by local hour.
customers:
  - share: 1.0  # of the aggregator's baseline
    discomfort:
      shift_electricity: {a: 0.015, b: 0.002}
      substitute_heat: {a: 0.015, b: 0.004}
      curtail_electricity: {a: 0.30, b: 0.005}

# noise: {percent: 5, seed: 1}  # answers scatter by 5%
# meter_noise: {percent: 2, seed: 1}  # so do the meters, which then make statements
# drift:  # discomfort changes overnight
#   - {from: 2026-04-16, a: 1.3, b: 1.3}
