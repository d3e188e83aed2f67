# The park's site and forecast, for k8s/overlays/demo. Kustomize reads no file outside a kustomization's own folder.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
configMapGenerator:
  - name: deadband-sites
    behavior: merge
    files: [park.yaml=park/site.yaml]
  - name: deadband-forecast
    files: [park/forecast.csv]
