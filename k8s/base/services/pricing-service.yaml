apiVersion: apps/v1
kind: Deployment
metadata:
  name: pricing-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: pricing-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: pricing-service}
    spec:
      containers:
        - name: service
          image: localhost/deadband/pricing-service:0.3.0
          resources:
            requests: {cpu: "1", memory: 512Mi}
            limits: {memory: 1Gi}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: pricing-service, key: sasl.jaas.config}}
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom: {secretKeyRef: {name: deadband-db-pricing, key: username}}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom: {secretKeyRef: {name: deadband-db-pricing, key: password}}
            - {name: DEADBAND_SITES, value: /etc/deadband/sites}
            - name: DEADBAND_MQTT_URL
              valueFrom: {secretKeyRef: {name: deadband-links, key: DEADBAND_MQTT_URL, optional: true}}
            - name: DEADBAND_MQTT_USER
              valueFrom: {secretKeyRef: {name: deadband-links, key: DEADBAND_MQTT_USER, optional: true}}
            - name: DEADBAND_MQTT_PASSWORD
              valueFrom: {secretKeyRef: {name: deadband-links, key: DEADBAND_MQTT_PASSWORD, optional: true}}
            - name: DEADBAND_ENTSOE_TOKEN
              valueFrom: {secretKeyRef: {name: deadband-links, key: DEADBAND_ENTSOE_TOKEN, optional: true}}
          volumeMounts:
            - {name: sites, mountPath: /etc/deadband/sites, readOnly: true}
      volumes:
        - name: sites
          projected:
            sources:  # a ConfigMap holds 1 MiB; list more here
              - configMap: {name: deadband-sites}
---
apiVersion: v1
kind: Service
metadata:
  name: pricing-service
spec:
  selector: {app.kubernetes.io/name: pricing-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
