apiVersion: apps/v1
kind: Deployment
metadata:
  name: database-client
spec:
  template:
    spec:
      containers:
        - name: service
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/deadband/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: deadband-db-ca
            items: [{key: ca.crt, path: ca.crt}]  # and not the CA's key beside it
