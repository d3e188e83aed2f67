# A small campus that runs by itself. actuals.csv has four weeks of history and a week to play, in which the CHP trips.
# The loads and prices are made up, and the tenants are simulated.
id: live
timezone: Europe/Berlin
currency: EUR
objective: welfare
gas_price: 0.06
carbon: {price: 0.07, grid_kg_per_kwh: 0.38}
historical_price: 0.24

substitution: {heat: 0.5, cooling: 0.4, max_share: 0.2}

billing: {scheme: two_part, estimate_after_days: 3}

prices:
  electricity: {min: 0.05, max: 0.50, mean_max: 0.24}
  heat: {min: 0.03, max: 0.24, mean_max: 0.12}
  cooling: {min: 0.03, max: 0.20, mean_max: 0.10}

horizon: rolling
demand_charge_per_kw: 8
initial_peak_kw: 400
schedule: {clear_at: "13:00"}

plant:
  - name: chp
    kind: chp
    efficiency: 0.36
    heat_recovery: 0.6
    max_kw: 300
    ramp_kw_per_hour: 150
    maintenance: 0.015
    emission_kg_per_kwh: 0.55
    allowance_kg_per_kwh: 0.3
    initial: {kw: 150, hours: 12}
  - {name: boiler, kind: gas_boiler, efficiency: 0.92, max_kw: 1000, maintenance: 0.003, emission_kg_per_kwh: 0.22}
  - {name: chiller, kind: electric_chiller, efficiency: 4, max_kw: 350, maintenance: 0.003}
  - name: battery
    kind: storage
    carrier: electricity
    capacity_kwh: 400
    min_level: 0.1
    max_level: 0.9
    initial: {level: 0.5}
    max_charge_kw: 100
    max_discharge_kw: 100
    charge_efficiency: 0.95
    discharge_efficiency: 0.95
    loss_per_hour: 0.0005
    maintenance: 0.01

aggregators:
  - id: offices
    share: 0.3
    programmes:
      shift_electricity: {max_rate: 0.10, dead_zone: 0.03, saturation: 0.15}
      substitute_heat: {max_rate: 0.05, dead_zone: 0.03, saturation: 0.12}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.04, saturation: 0.16}
  - id: flats
    share: 0.35
    programmes:
      shift_electricity: {max_rate: 0.08, dead_zone: 0.03, saturation: 0.15}
      substitute_heat: {max_rate: 0.05, dead_zone: 0.03, saturation: 0.12}
  - id: workshop
    share: 0.25
    programmes:
      shift_electricity: {max_rate: 0.20, dead_zone: 0.03, saturation: 0.15}
