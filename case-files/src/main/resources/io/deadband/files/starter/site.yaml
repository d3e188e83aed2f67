# yaml-language-server: $schema=site.schema.json
# A small, made-up campus. Change it to yours, then run `deadband check` on this folder.
# Power is in kW. Money is per kWh unless a comment says otherwise. Shares and efficiencies are 0 to 1.
id: my-campus
timezone: Europe/Berlin  # days begin at midnight here; times without an offset are in this zone
currency: EUR
objective: profit  # or cost
gas_price: 0.06
carbon: {price: 0.07, grid_kg_per_kwh: 0.38}  # price is per kg
historical_price: 0.24  # the usual price of electricity, used by the methods fixed and gd-drpr-paper

# kW of electricity that replace one kW of heat or cooling, and the most that this may change the electric load.
substitution: {heat: 0.5, cooling: 0.4, max_share: 0.2}

# The limits of a slot's price, of the day's mean price, and of the incentive for curtailment.
# Add `reference`, one number or 24, if the tariff without the market is not mean_max.
prices:
  electricity: {min: 0.10, max: 0.38, mean_max: 0.24, incentive_max: 0.20}
  heat: {min: 0.06, max: 0.18, mean_max: 0.12, incentive_max: 0.10}
  cooling: {min: 0.05, max: 0.16, mean_max: 0.10, incentive_max: 0.10}

bill_cap: 1.0  # no aggregator's baseline costs more than at the reference tariff; remove for no cap

# Each day opens from the plant's state at the end of the day before, and is planned with the next day in view.
horizon: rolling
# look_ahead_hours: 24
# demand_charge_per_kw: 8  # on the month's highest import; one number, or 12 by month
# initial_peak_kw: 600  # the first month's peak so far
# grid_max_kw: 1500
# export_max_kw: 200  # sold at the forecast's export_price, or else its grid_price
# unserved_price: {heat: 5, cooling: 5}  # lets a load go short where the day would otherwise fail

# negotiation: {max_rounds: 8, round_deadline_seconds: 60, mape_tolerance_percent: 0.02}

# Kinds: chp, gas_boiler, electric_boiler, heat_pump, absorption_chiller, electric_chiller,
# heat_recovery_chiller, heat_dump, storage. PV and wind are columns of forecast.csv, and so are
# outages (chp.max_kw) and an efficiency that varies (chiller.efficiency).
plant:
  - name: chp
    kind: chp
    efficiency: 0.36  # electricity per kWh of gas
    heat_recovery: 0.6  # the part of the waste heat that is used
    max_kw: 300  # limits, ramp, maintenance and emissions refer to the main output, here electricity
    ramp_kw_per_hour: 150
    maintenance: 0.015
    emission_kg_per_kwh: 0.55
    allowance_kg_per_kwh: 0.3  # free of charge
    initial: {kw: 150, hours: 12}  # its output before the first day, and how long it has been on
    # To let it switch off, add a least output and what switching takes:
    # min_kw: 120
    # commitment: {start_cost: 15, running_cost_per_hour: 1, min_up_hours: 3, min_down_hours: 2}
  - {name: boiler, kind: gas_boiler, efficiency: 0.92, max_kw: 1000, maintenance: 0.003, emission_kg_per_kwh: 0.22}
  - {name: chiller, kind: electric_chiller, efficiency: 4, max_kw: 350, maintenance: 0.003}
  - name: battery
    kind: storage
    carrier: electricity  # or heat, or cooling
    capacity_kwh: 400
    min_level: 0.1
    max_level: 0.9
    initial: {level: 0.5}  # before the first day
    max_charge_kw: 100
    max_discharge_kw: 100
    charge_efficiency: 0.95
    discharge_efficiency: 0.95
    loss_per_hour: 0.0005
    maintenance: 0.01

# One that has a file aggregators/<id>.yaml is simulated. Any other is an outside party that answers over Kafka.
aggregators:
  - id: tenants
    share: 0.8  # of the site's load; the rest does not respond
    # max_rate is the largest response, as a part of the baseline. dead_zone and saturation are your first
    # guesses at the gain per kWh at which a response begins and is full. The market revises them.
    programmes:
      shift_electricity: {max_rate: 0.10, dead_zone: 0.03, saturation: 0.15}
      substitute_heat: {max_rate: 0.05, dead_zone: 0.03, saturation: 0.12}
      curtail_electricity: {max_rate: 0.05, dead_zone: 0.04, saturation: 0.16}
