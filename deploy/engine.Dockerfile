# The build context is a folder that holds one file: galaxy-engine, built for Linux without cgo.
# `make engine-image` prepares it.
FROM scratch
COPY galaxy-engine /galaxy-engine
USER 65534:65534
ENV GALAXY_ENGINE_LISTEN=:8090
EXPOSE 8090
ENTRYPOINT ["/galaxy-engine", "serve"]
