# Kafka, for Strimzi.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [cluster.yaml, topics.yaml, users.yaml]
