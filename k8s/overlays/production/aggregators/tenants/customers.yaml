# Made-up customers. Responding by P kW costs them a*|P| + b*P^2 an hour.
customers:
  - share: 1.0
    discomfort:
      shift_electricity: {a: 0.015, b: 0.0008}
