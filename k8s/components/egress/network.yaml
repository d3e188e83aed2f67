apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: plant-and-prices
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: pricing-service}
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock: {cidr: 192.0.2.10/32}  # the MQTT broker
      ports: [{port: 8883}]
    - to:  # ENTSO-E has no fixed address, so this is HTTPS to any public one
        - ipBlock: {cidr: 0.0.0.0/0, except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]}
      ports: [{port: 443}]
