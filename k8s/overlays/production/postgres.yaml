apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: deadband-db
spec:
  instances: 3
  primaryUpdateMethod: switchover  # an update hands over to a standby, which is quicker than a restart
  affinity: {podAntiAffinityType: required, topologyKey: kubernetes.io/hostname}
  storage: {size: 200Gi}
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  postgresql:
    parameters: {shared_buffers: 512MB}
    # history-store commits its offsets once the database has a round. A failover must not lose that round.
    synchronous: {method: any, number: 1, dataDurability: required, failoverQuorum: true}
  backup:
    # An offline snapshot stops a standby, and commits would wait if it were the only one left. An online one of the
    # single volume is restored as after a crash, with no WAL archive. What came later is replayed from the journal.
    target: primary
    volumeSnapshot:
      online: true
      onlineConfiguration: {waitForArchive: false}
