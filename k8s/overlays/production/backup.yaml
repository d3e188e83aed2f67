apiVersion: postgresql.cnpg.io/v1
kind: ScheduledBackup
metadata:
  name: nightly
spec:
  cluster: {name: deadband-db}
  schedule: 0 30 1 * * *  # seconds first: 01:30 UTC
  method: volumeSnapshot
