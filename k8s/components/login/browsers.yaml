# Only history-store meets browsers. The others are shown the access token.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: history-store
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: QUARKUS_OIDC_APPLICATION_TYPE, value: hybrid}
            - name: QUARKUS_OIDC_CREDENTIALS_SECRET
              valueFrom: {secretKeyRef: {name: deadband-login, key: client-secret}}
            # A token lasts minutes. These renew it for as long as the provider's session lasts.
            - {name: QUARKUS_OIDC_TOKEN_REFRESH_EXPIRED, value: "true"}
            - {name: QUARKUS_OIDC_AUTHENTICATION_SESSION_AGE_EXTENSION, value: 8H}
