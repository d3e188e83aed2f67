# Outlives the loss of any one of three nodes. The site and its two aggregators are examples: replace them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: deadband
resources: [../../base, backup.yaml, disruption.yaml, network.yaml]

components:
  - aggregators
  - replicas
  # Each of these is optional, and says in its kustomization.yaml what to fill in.
  # - ../../components/outside     # lets aggregators reach Kafka from outside the cluster
  # - ../../components/route       # the dashboard and the API at a host name, with TLS
  # - ../../components/login       # OIDC
  # - ../../components/egress      # lets pricing-service reach the plant's MQTT broker and ENTSO-E
  # - ../../components/monitoring  # for the Prometheus Operator and Grafana

configMapGenerator:
  - name: deadband-sites
    behavior: merge
    files:
      - sites/campus.yaml

images:  # set newName to where you pushed them
  - {name: localhost/deadband/pricing-service, newName: localhost/deadband/pricing-service}
  - {name: localhost/deadband/history-store, newName: localhost/deadband/history-store}
  - {name: localhost/deadband/aggregator-service, newName: localhost/deadband/aggregator-service}

patches:
  - path: services.yaml
    target: {kind: Deployment}
  - path: kafka.yaml
  - path: postgres.yaml
