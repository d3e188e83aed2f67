# Private to the aggregator. All values are assumed.
customers: []
blocks:
  - {share: 1.0, programme: curtail_electricity, from_hour: 18, hours: 4, price: 0.95}
