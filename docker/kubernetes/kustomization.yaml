# kubectl apply -k docker/kubernetes, once newName is where the image was pushed.
resources: [deployment.yaml, service.yaml, scaling.yaml]
images:
  - { name: tweend, newName: tweend }
