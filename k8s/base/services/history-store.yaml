apiVersion: apps/v1
kind: Deployment
metadata:
  name: history-store
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: history-store}
  template:
    metadata:
      labels: {app.kubernetes.io/name: history-store}
    spec:
      containers:
        - name: service
          image: localhost/deadband/history-store:0.3.0
          resources:
            requests: {cpu: 400m, memory: 512Mi}
            limits: {memory: 1Gi}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: history-store, key: sasl.jaas.config}}
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom: {secretKeyRef: {name: deadband-db-app, key: username}}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom: {secretKeyRef: {name: deadband-db-app, key: password}}
---
apiVersion: v1
kind: Service
metadata:
  name: history-store
spec:
  selector: {app.kubernetes.io/name: history-store}
  ports:
    - {name: http, port: 8080, targetPort: http}
