# One of everything, with TLS, users and ACLs. An overlay adds sites and aggregators.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [services, kafka, postgres]
labels:
  - pairs: {app.kubernetes.io/part-of: deadband}
