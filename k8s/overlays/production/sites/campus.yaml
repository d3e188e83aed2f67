# A made-up campus, as an example. `deadband init` writes a site file with every setting explained.
id: campus
timezone: Europe/Berlin
currency: EUR
gas_price: 0.06
carbon: {price: 0.07, grid_kg_per_kwh: 0.38}
historical_price: 0.24
substitution: {heat: 0.5, cooling: 0.4, max_share: 0.2}
bill_cap: 1.0
prices:
  electricity: {min: 0.10, max: 0.38, mean_max: 0.24, incentive_max: 0.20}
  heat: {min: 0.06, max: 0.18, mean_max: 0.12, incentive_max: 0.10}
  cooling: {min: 0.05, max: 0.16, mean_max: 0.10, incentive_max: 0.10}
plant:
  - {name: boiler, kind: gas_boiler, efficiency: 0.92, max_kw: 1500}
  - {name: chiller, kind: electric_chiller, efficiency: 4, max_kw: 500}
aggregators:
  - id: acme  # an outside party
    share: 0.5
    programmes:
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.04, saturation: 0.16}
  - id: tenants  # simulated
    share: 0.3
    programmes:
      shift_electricity: {max_rate: 0.10, dead_zone: 0.03, saturation: 0.15}
