# Puts the annotation deadband.io/aggregator in place of ID.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [naming.yaml]
