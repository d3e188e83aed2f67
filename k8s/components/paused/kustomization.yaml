# Keeps pricing-service stopped. After kubectl scale, the next server-side apply would conflict over the replicas.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
replicas:
  - {name: pricing-service, count: 0}
