apiVersion: v1
kind: Service
metadata:
  name: tweend
spec:
  selector: { app: tweend }
  ports:
    - { name: http, port: 80, targetPort: http }
