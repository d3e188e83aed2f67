# A volume, since the kubelet updates its files and the services read them again. pricing-service must never get it.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: aggregator-tokens
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: DEADBAND_AGGREGATOR_TOKENS, value: /etc/deadband/aggregator-tokens}
          volumeMounts:
            - {name: aggregator-tokens, mountPath: /etc/deadband/aggregator-tokens, readOnly: true}
      volumes:
        - name: aggregator-tokens
          secret: {secretName: deadband-aggregator-tokens, optional: true}
