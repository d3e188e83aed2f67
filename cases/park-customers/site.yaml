# The plant of ../park, with customers of every kind. All that describes them is assumed.
id: park-customers
timezone: Asia/Shanghai
currency: CNY
objective: welfare
bill_cap: 1.0
gas_price: 0.35
carbon: {price: 0.25, grid_kg_per_kwh: 0.58}  # assumed; price is per kg
historical_price: 0.8  # assumed
substitution: {heat: 1.0, cooling: 1.0, max_share: 0.2}  # assumed

prices:  # incentive_max is assumed
  electricity: {min: 0.2, max: 1.24, mean_max: 0.8, incentive_max: 0.6}
  heat: {min: 0.2, max: 0.6, mean_max: 0.5, incentive_max: 0.4}
  cooling: {min: 0.2, max: 0.6, mean_max: 0.46, incentive_max: 0.4}

plant:  # maintenance, emission and allowance are assumed
  - name: chp
    kind: chp
    efficiency: 0.33
    heat_recovery: 0.51
    min_kw: 77.26  # 80 to 800 kW of heat
    max_kw: 772.6
    ramp_kw_per_hour: 25
    maintenance: 0.02
    emission_kg_per_kwh: 0.6
    allowance_kg_per_kwh: 0.45
  - name: gas-boiler
    kind: gas_boiler
    efficiency: 0.9
    min_kw: 80
    max_kw: 800
    ramp_kw_per_hour: 33.3
    maintenance: 0.02
    emission_kg_per_kwh: 0.22
    allowance_kg_per_kwh: 0.15
  - {name: electric-boiler, kind: electric_boiler, efficiency: 0.95, max_kw: 450, ramp_kw_per_hour: 100, maintenance: 0.015}
  - {name: absorption-chiller, kind: absorption_chiller, efficiency: 0.8, max_kw: 150, ramp_kw_per_hour: 33.3, maintenance: 0.01}
  - {name: electric-chiller, kind: electric_chiller, efficiency: 3, max_kw: 250, ramp_kw_per_hour: 100, maintenance: 0.01}
  - name: battery
    kind: storage
    carrier: electricity
    capacity_kwh: 800
    min_level: 0.1
    max_level: 0.9
    max_charge_kw: 50
    max_discharge_kw: 50
    charge_efficiency: 0.95
    discharge_efficiency: 0.95
    loss_per_hour: 0.0025
    maintenance: 0.005
  - name: heat-store
    kind: storage
    carrier: heat
    capacity_kwh: 1000
    min_level: 0.1
    max_level: 0.9
    max_charge_kw: 50
    max_discharge_kw: 50
    charge_efficiency: 0.9
    discharge_efficiency: 0.9
    loss_per_hour: 0.0017
    maintenance: 0.005

aggregators:
  - id: tenants
    share: 0.45
    programmes:
      shift_electricity: {max_rate: 0.10, dead_zone: 0.10, saturation: 0.70}
      substitute_heat: {max_rate: 0.06, dead_zone: 0.15, saturation: 0.90}
      curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.30}
  - id: fleet  # vans that are plugged in from 17:00 to 07:00
    share: 0.15
    programmes:
      shift_electricity:
        max_rate: [0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.3, 0.3, 0.4, 0.4, 0.4, 0.5, 0.6]
        max_kwh: 150
        dead_zone: 0.10
        saturation: 0.70
  - id: battery
    share: 0.10
    programmes:
      shift_electricity: {max_rate: 0.8, max_kwh: 250, efficiency: 0.88, dead_zone: 0.10, saturation: 0.70}
  - id: furnace  # skips its evening batch, or runs it whole
    share: 0.10
    programmes:
      curtail_electricity: {max_rate: 0.30, dead_zone: 0.10, saturation: 0.50}
  - id: homes
    share: 0.20
    answers: false
    programmes:
      shift_electricity: {max_rate: 0.10, dead_zone: 0.10, saturation: 0.70}
