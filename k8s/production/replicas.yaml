apiVersion: apps/v1
kind: Deployment
metadata:
  name: sdk-factory
spec:
  replicas: 3
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: sdk-factory
      containers:
        - name: service
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
