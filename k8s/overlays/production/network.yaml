# Strimzi makes the policies of the brokers. Label a namespace deadband.io/access=true to let it reach the services,
# the database and their metrics. The ingress controller, Prometheus and the analysts need that.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: deadband-service}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector: {matchLabels: {deadband.io/access: "true"}}
        - podSelector: {matchLabels: {app.kubernetes.io/name: history-store}}  # which passes requests on
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector: {matchLabels: {strimzi.io/name: deadband-kafka}}
      ports: [{port: 9093}]
    - to:
        - podSelector: {matchLabels: {app.kubernetes.io/name: pricing-service}}
        - podSelector: {matchLabels: {app.kubernetes.io/name: aggregator-service}}
      ports: [{port: 8080}]
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database-clients
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [pricing-service, history-store]}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector: {matchLabels: {cnpg.io/cluster: deadband-db}}
      ports: [{port: 5432}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: deadband-db}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {matchLabels: {cnpg.io/cluster: deadband-db}}
        - namespaceSelector: {}
          podSelector: {matchLabels: {app.kubernetes.io/name: cloudnative-pg}}
      ports: [{port: 5432}, {port: 8000}]
    - from:
        - podSelector: {matchLabels: {app.kubernetes.io/component: deadband-service}}
        - namespaceSelector: {matchLabels: {deadband.io/access: "true"}}
      ports: [{port: 5432}, {port: 9187}]
