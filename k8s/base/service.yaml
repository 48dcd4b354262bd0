apiVersion: apps/v1
kind: Deployment
metadata:
  name: sdk-factory
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: sdk-factory
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sdk-factory
    spec:
      serviceAccountName: sdk-factory
      # Its links would be SDK_FACTORY_* variables.
      enableServiceLinks: false
      # The shutdown delay, 45 s for requests, and 35 s for workers and chores.
      terminationGracePeriodSeconds: 100
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: sdk-factory
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: sdk-factory}
            - secretRef: {name: sdk-factory}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          volumeMounts:
            - {name: shared, mountPath: /shared}
            - {name: scratch, mountPath: /var/lib/sdk-factory}
            - {name: tmp, mountPath: /tmp}
            - {name: signing, mountPath: /run/signing, readOnly: true}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: sdk-factory-work}
        - {name: scratch, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - name: signing
          secret: {secretName: sdk-factory-signing, defaultMode: 288}
---
apiVersion: v1
kind: Service
metadata:
  name: sdk-factory
spec:
  selector:
    app.kubernetes.io/name: sdk-factory
  ports:
    - {name: http, port: 80, targetPort: http}
