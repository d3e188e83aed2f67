apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../../../aggregator/outside]
transformers: [../../../../aggregator/naming]
nameSuffix: "-acme"
commonAnnotations: {deadband.io/aggregator: "acme"}
