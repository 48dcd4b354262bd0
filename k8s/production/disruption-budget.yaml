apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sdk-factory
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: sdk-factory
