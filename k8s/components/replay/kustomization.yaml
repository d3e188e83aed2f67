# Has history-store read the journal from its start, and add what the database lacks. Each replay needs a name that no
# earlier one had, and that begins with deadband-history. Keep the component afterwards.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: history-store}
      spec:
        template:
          spec:
            containers:
              - name: service
                env: [{name: DEADBAND_HISTORY_GROUP, value: deadband-history-2}]
