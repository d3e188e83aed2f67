apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../../../aggregator/topics]
transformers: [../../../../aggregator/naming]
nameSuffix: "-la-1"
commonAnnotations: {deadband.io/aggregator: "la-1"}
