# Workspaces and caches. docs/kubernetes.md says what its file system has to do.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: sdk-factory-work
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 500Gi
