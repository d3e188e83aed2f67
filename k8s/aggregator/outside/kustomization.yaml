# An outside party: its topics, and a user that can reach nothing else. ../naming replaces ID.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../topics, user.yaml]
