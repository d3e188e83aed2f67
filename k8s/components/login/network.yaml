# Adds to production's policies. Narrow it to the provider's addresses if those are fixed.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: login
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [pricing-service, history-store, aggregator-service]}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 443}, {port: 8443}]
