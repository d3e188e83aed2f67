# Makes a new database from a snapshot; see docs/operations.md. Put the name of a VolumeSnapshot below.
# A Cluster may have only one way to begin, so this takes the place of the base's initdb.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: Cluster, name: deadband-db}
    patch: |
      - op: replace
        path: /spec/bootstrap
        value:
          recovery:
            database: deadband
            owner: history
            volumeSnapshots:
              storage: {apiGroup: snapshot.storage.k8s.io, kind: VolumeSnapshot, name: nightly-20260401013000}
