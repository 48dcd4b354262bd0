apiVersion: v1
kind: Namespace
metadata:
  name: sdk-factory
  labels:
    pod-security.kubernetes.io/enforce: restricted
