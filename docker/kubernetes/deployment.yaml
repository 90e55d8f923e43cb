apiVersion: apps/v1
kind: Deployment
metadata:
  name: tweend
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: { app: tweend }
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  template:
    metadata:
      labels: { app: tweend }
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '8080'
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The preStop pause, --max-seconds, twice --client-seconds, and 5 s more.
      terminationGracePeriodSeconds: 80
      securityContext:
        runAsNonRoot: true
        runAsUser: 65534
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: tweend
          image: tweend:0.2.0
          ports:
            - { name: http, containerPort: 8080 }
          env:
            - name: TWEEND_TOKEN
              valueFrom:
                secretKeyRef: { name: tweend, key: token, optional: true }
          # tweend sizes its threads and its memory bound from these limits.
          resources:
            requests: { cpu: '1', memory: 2Gi }
            limits: { cpu: '2', memory: 2Gi }
          readinessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 3
          lifecycle:
            # SIGTERM closes the port at once, so first let the Service stop sending to it.
            preStop:
              exec: { command: [sleep, '5'] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
