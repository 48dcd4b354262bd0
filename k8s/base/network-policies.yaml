# No step can be reached, and none can reach anything unless the next policy says so.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: steps-closed
spec:
  podSelector:
    matchExpressions:
      - {key: sdk-factory/network, operator: Exists}
  policyTypes: [Ingress, Egress]
---
# Resolve and fetch get DNS and public addresses. Add your own git hosts and mirrors.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: steps-that-fetch
spec:
  podSelector:
    matchLabels:
      sdk-factory/network: fetch
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: kube-system
          podSelector:
            matchExpressions:
              - {key: k8s-app, operator: In, values: [kube-dns, node-local-dns]}
        # NodeLocal DNSCache; then the resolvers of Google Cloud and of AWS. Port 53 alone is open.
        - ipBlock: {cidr: 169.254.20.10/32}
        - ipBlock: {cidr: 169.254.169.254/32}
        - ipBlock: {cidr: 169.254.169.253/32}
      ports:
        - {protocol: UDP, port: 53}
        - {protocol: TCP, port: 53}
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
      ports:
        - {protocol: TCP, port: 22}
        - {protocol: TCP, port: 80}
        - {protocol: TCP, port: 443}
        - {protocol: TCP, port: 9418}
