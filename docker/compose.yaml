# docker compose -f docker/compose.yaml up --build --scale tweend=4
x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  # --max-seconds, twice --client-seconds, and 5 s more.
  stop_grace_period: 75s

services:
  tweend:
    <<: *confined
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: tweend
    environment:
      - TWEEND_TOKEN
      - TWEEND_CORS_ORIGIN
    deploy:
      replicas: 2
      resources:
        limits: { cpus: '2', memory: 2G }

  haproxy:
    <<: *confined
    image: haproxy:lts
    depends_on:
      tweend: { condition: service_healthy }
    ports: ['127.0.0.1:8080:8080']
    volumes: ['./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro']
