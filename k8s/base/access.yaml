apiVersion: v1
kind: ServiceAccount
metadata:
  name: sdk-factory
---
# The steps' own account. It has no role; give it the pull secrets.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: sdk-factory-job
automountServiceAccountToken: false
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: sdk-factory
rules:
  - apiGroups: [batch]
    resources: [jobs]
    verbs: [create, get, list, delete]
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: sdk-factory
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: sdk-factory
subjects:
  - kind: ServiceAccount
    name: sdk-factory
    namespace: sdk-factory
