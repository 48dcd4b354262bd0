apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sdk-factory
resources:
  - namespace.yaml
  - access.yaml
  - volume.yaml
  - network-policies.yaml
  - service.yaml
configMapGenerator:
  - name: sdk-factory
    literals:
      - QUARKUS_HTTP_HOST=0.0.0.0
      # Requests still arrive until every proxy has heard that the Pod is going.
      - QUARKUS_SHUTDOWN_DELAY=10s
      - SDK_FACTORY_JSON_LOGS=true
      - SDK_FACTORY_KUBERNETES_NAMESPACE=sdk-factory
      - SDK_FACTORY_WORK_DIR=/shared
      - SDK_FACTORY_SIGNING_PASSPHRASE_FILE=/run/signing/passphrase
