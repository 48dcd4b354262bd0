apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: sdk-factory
  # For ingress-nginx. docs/kubernetes.md says what any other controller has to allow.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 10m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "120"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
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
