# From the project's root: docker build -f docker/Dockerfile -t tweend .
FROM debian:12-slim AS build
COPY . /src
RUN /src/dev package && mv /src/build-package/tweend_*.deb /tweend.deb

FROM debian:12-slim
COPY --from=build /tweend.deb /tmp/tweend.deb
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends /tmp/tweend.deb \
    && rm -rf /tmp/tweend.deb /var/lib/apt/lists/*
USER 65534:65534
ENV TWEEND_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s CMD ["tweend", "--check-health"]
ENTRYPOINT ["tweend"]
