apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../../../aggregator/topics]
transformers: [../../../../aggregator/naming]
nameSuffix: "-tenants"
commonAnnotations: {deadband.io/aggregator: "tenants"}
