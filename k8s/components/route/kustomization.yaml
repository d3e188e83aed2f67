# The dashboard and the whole HTTP API at one host name. Put that name in place of deadband.example.org, here and in
# ingress.yaml, and its certificate in the Secret deadband-tls.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [ingress.yaml]
configMapGenerator:
  - name: deadband-settings
    behavior: merge
    literals:
      - DEADBAND_HISTORY_URL=https://deadband.example.org
      # Without these, a login would send the browser back to http://.
      - QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING=true
      - QUARKUS_HTTP_PROXY_ALLOW_X_FORWARDED=true
      - QUARKUS_HTTP_PROXY_ENABLE_FORWARDED_HOST=true
