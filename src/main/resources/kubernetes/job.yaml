# One step of a build, within the "restricted" Pod security profile. JobManifest adds the rest.
apiVersion: batch/v1
kind: Job
metadata: {}
spec:
  # The service decides what is tried again.
  backoffLimit: 0
  # Only for a service that never comes back. It must be long enough for one that does.
  ttlSecondsAfterFinished: 604800
  template:
    metadata:
      annotations:
        cluster-autoscaler.kubernetes.io/safe-to-evict: "false"
        karpenter.sh/do-not-disrupt: "true"
    spec:
      restartPolicy: Never
      terminationGracePeriodSeconds: 1
      hostname: sandbox
      serviceAccountName: sdk-factory-job
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Makes the pause container process 1, which reaps what BitBake's tasks leave.
      shareProcessNamespace: true
      nodeSelector:
        kubernetes.io/os: linux
      tolerations:
        - {key: sdk-factory/builds, operator: Exists, effect: NoSchedule}
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - {name: shared, persistentVolumeClaim: {}}
        - {name: tmp, emptyDir: {sizeLimit: 10Gi}}
        - {name: var-tmp, emptyDir: {sizeLimit: 1Gi}}
      containers:
        - name: step
          command: [/sandbox-enter]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            # OE-core's rpm writes each install script there.
            - {name: var-tmp, mountPath: /var/tmp}
