# Login with an OIDC provider; see docs/login.md. Put its address below, and the client's secret in the Secret
# deadband-login, under the key client-secret.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [network.yaml]
configMapGenerator:
  - name: deadband-oidc
    literals:
      - QUARKUS_OIDC_TENANT_ENABLED=true
      - QUARKUS_OIDC_AUTH_SERVER_URL=https://login.example.org/realms/site
      - QUARKUS_OIDC_CLIENT_ID=deadband
      # Keycloak puts a user's roles in the access token, and not in the ID token.
      - QUARKUS_OIDC_ROLES_SOURCE=accesstoken
patches:
  - target: {kind: Deployment, name: pricing-service|history-store|aggregator-service}
    patch: |
      - {op: add, path: /spec/template/spec/containers/0/envFrom/-, value: {configMapRef: {name: deadband-oidc}}}
  - path: browsers.yaml
