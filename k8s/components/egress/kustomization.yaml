# Lets pricing-service reach the plant's MQTT broker and ENTSO-E, which production's network policies otherwise block.
# Put the broker's address in network.yaml, and take out the rule that you do not need.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [network.yaml]
