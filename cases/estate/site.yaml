# Eight unlike tenants on a two-part bill, served by the park's plant. Each has its own baseline in forecast.csv.
# The loads are made up, and the tenants are simulated.
id: estate
timezone: Asia/Shanghai
currency: CNY
objective: welfare
billing: {scheme: two_part}
horizon: rolling
gas_price: 0.35
carbon: {price: 0.25, grid_kg_per_kwh: 0.58}
historical_price: 0.8
substitution: {heat: 0.625, cooling: 0.575, max_share: 0.2}

prices:
  electricity: {min: 0, max: 2.48, mean_max: 0.8, incentive_max: 0}
  heat: {min: 0, max: 1.2, mean_max: 0.5, incentive_max: 0}
  cooling: {min: 0, max: 1.2, mean_max: 0.46, incentive_max: 0}

plant:
  - {name: chp, kind: chp, efficiency: 0.33, heat_recovery: 0.51, min_kw: 77.26, max_kw: 772.6, ramp_kw_per_hour: 25, maintenance: 0.02, emission_kg_per_kwh: 0.6, allowance_kg_per_kwh: 0.45}
  - {name: gas-boiler, kind: gas_boiler, efficiency: 0.9, min_kw: 80, max_kw: 800, ramp_kw_per_hour: 33.3, maintenance: 0.02, emission_kg_per_kwh: 0.22, allowance_kg_per_kwh: 0.15}
  - {name: electric-boiler, kind: electric_boiler, efficiency: 0.95, max_kw: 450, ramp_kw_per_hour: 100, maintenance: 0.015}
  - {name: absorption-chiller, kind: absorption_chiller, efficiency: 0.8, max_kw: 150, ramp_kw_per_hour: 33.3, maintenance: 0.01}
  - {name: electric-chiller, kind: electric_chiller, efficiency: 3, max_kw: 250, ramp_kw_per_hour: 100, maintenance: 0.01}
  - {name: battery, kind: storage, carrier: electricity, capacity_kwh: 800, min_level: 0.1, max_level: 0.9, max_charge_kw: 50, max_discharge_kw: 50, charge_efficiency: 0.95, discharge_efficiency: 0.95, loss_per_hour: 0.0025, maintenance: 0.005}
  - {name: heat-store, kind: storage, carrier: heat, capacity_kwh: 1000, min_level: 0.1, max_level: 0.9, max_charge_kw: 50, max_discharge_kw: 50, charge_efficiency: 0.9, discharge_efficiency: 0.9, loss_per_hour: 0.0017, maintenance: 0.005}

aggregators:
  - id: office-1
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: flats-2
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: shop-3
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: lab-4
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: canteen-5
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: hotel-6
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: school-7
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
  - id: bakery-8
    share: 0.125
    programmes:
      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      substitute_cooling: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.9}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.1, saturation: 0.5}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
      curtail_cooling: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}
