# A Kafka listener for aggregators and meters outside the cluster. It takes one load balancer for each broker and one
# more, and Strimzi starts no broker until all of them have an address. Without load balancers, use the type nodeport.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: Kafka}
    patch: |
      - op: add
        path: /spec/kafka/listeners/-
        value:
          name: outside
          port: 9094
          type: loadbalancer
          tls: true
          authentication: {type: scram-sha-512}
          # configuration: {loadBalancerSourceRanges: [192.0.2.0/24]}
