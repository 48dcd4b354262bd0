apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: sdk-factory
spec:
  tls:
    - {hosts: [sdk.example.org], secretName: sdk-factory-tls}
  rules:
    - host: sdk.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: sdk-factory, port: {name: http}}
