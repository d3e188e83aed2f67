apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: deadband-db
spec:
  imageName: ghcr.io/cloudnative-pg/postgresql:17.5  # the one that the tests run
  instances: 1
  storage: {size: 5Gi}
  resources:
    requests: {cpu: 250m, memory: 512Mi}
    limits: {memory: 512Mi}
  postgresql:
    parameters: {jit: "off"}
    pg_hba:
      - hostnossl all all all reject
  bootstrap:
    initdb:
      database: deadband
      owner: history  # its password is generated, in the Secret deadband-db-app
      dataChecksums: true
      # The readers must exist before history-store first starts, for that is when it lets them read.
      postInitApplicationSQL:
        - create role pricing
        - create role analyst
        - alter role analyst set default_transaction_read_only = on
        - alter role analyst set search_path = market
        - revoke temporary on database deadband from public
  managed:
    roles:
      - {name: pricing, login: true, passwordSecret: {name: deadband-db-pricing}}
      - {name: analyst, login: true, connectionLimit: 10, passwordSecret: {name: deadband-db-analyst}}
