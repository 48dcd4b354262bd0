# Copy this folder, and change each example.org and digest. docs/kubernetes.md has the secrets.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sdk-factory
resources:
  - ../base
  - disruption-budget.yaml
  - ingress.yaml
patches:
  - path: replicas.yaml
images:
  - name: sdk-factory
    newName: registry.example.org/sdk-factory/service
    newTag: latest
configMapGenerator:
  - name: sdk-factory
    behavior: merge
    literals:
      - SDK_FACTORY_PUBLIC_URL=https://sdk.example.org
      - QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING=true
      # Where the ingress controller's Pods are. Narrow it to your Pod network.
      - QUARKUS_HTTP_PROXY_TRUSTED_PROXIES=10.0.0.0/8,100.64.0.0/10,172.16.0.0/12,192.168.0.0/16
      - SDK_FACTORY_DATABASE_URL=jdbc:postgresql://db.example.org/sdkfactory?sslmode=require
      - SDK_FACTORY_DATABASE_USER=sdkfactory
      - SDK_FACTORY_S3_BUCKET=sdk-factory
      - SDK_FACTORY_S3_REDIRECT=true
      - SDK_FACTORY_BUILDS_CONCURRENCY=4
      - SDK_FACTORY_BUILDS_MIN_FREE_DISK=100G
      - SDK_FACTORY_SANDBOX_CPUS=16
      - SDK_FACTORY_SANDBOX_MEMORY=32G
      - SDK_FACTORY_SANDBOX_BUILDER_IMAGE=registry.example.org/sdk-factory/builder@sha256:0000000000000000000000000000000000000000000000000000000000000000
      - SDK_FACTORY_SANDBOX_TESTER_IMAGE=registry.example.org/sdk-factory/tester@sha256:1111111111111111111111111111111111111111111111111111111111111111
      - SDK_FACTORY_SANDBOX_SDK_BASE_IMAGE=registry.example.org/sdk-factory/sdk-base@sha256:2222222222222222222222222222222222222222222222222222222222222222
      - JAVA_OPTS=-Xmx1g
