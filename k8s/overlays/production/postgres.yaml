apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: deadband-db
spec:
  instances: 3
  affinity: {podAntiAffinityType: required, topologyKey: kubernetes.io/hostname}
  storage: {size: 100Gi}
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  postgresql:
    parameters: {shared_buffers: 512MB}
    # history-store commits its offsets once the database has a round. A failover must not lose that round.
    synchronous: {method: any, number: 1, dataDurability: required, failoverQuorum: true}
  backup:
    # A snapshot of a stopped standby needs no WAL archive. What came after it is replayed from the journal.
    target: prefer-standby
    volumeSnapshot: {online: false}
