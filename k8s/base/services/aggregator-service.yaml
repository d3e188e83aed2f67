apiVersion: apps/v1
kind: Deployment
metadata:
  name: aggregator-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: aggregator-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: aggregator-service}
    spec:
      containers:
        - name: service
          image: localhost/deadband/aggregator-service:0.3.0
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: aggregator-service, key: sasl.jaas.config}}
            - {name: DEADBAND_AGGREGATORS, value: /etc/deadband/customers}
          volumeMounts:
            - {name: customers, mountPath: /etc/deadband/customers, readOnly: true}
      volumes:
        - name: customers
          projected:
            sources:  # a ConfigMap holds 1 MiB; list more here
              - configMap: {name: deadband-customers}
---
apiVersion: v1
kind: Service
metadata:
  name: aggregator-service
spec:
  selector: {app.kubernetes.io/name: aggregator-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
