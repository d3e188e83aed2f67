# history-store passes the other services' routes on. /q is left out, since its metrics need no token.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: deadband
  labels: {app.kubernetes.io/part-of: deadband}
spec:
  tls:
    - {hosts: [deadband.example.org], secretName: deadband-tls}
  rules:
    - host: deadband.example.org
      http:
        paths:
          - path: /
            pathType: Exact
            backend: {service: {name: history-store, port: {name: http}}}
          - path: /dashboard
            pathType: Prefix
            backend: {service: {name: history-store, port: {name: http}}}
          - path: /tenant
            pathType: Prefix
            backend: {service: {name: history-store, port: {name: http}}}
          - path: /openadr3
            pathType: Prefix
            backend: {service: {name: history-store, port: {name: http}}}
          - path: /webjars
            pathType: Prefix
            backend: {service: {name: history-store, port: {name: http}}}
          - path: /v1
            pathType: Prefix
            backend: {service: {name: history-store, port: {name: http}}}
