# What Jib puts the service on: Java, and Podman's client for an engine outside the container.
ARG BASE=debian:12
FROM ${BASE}
ARG DEBIAN_FRONTEND=noninteractive
ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

# False only where the host's own apt accepts the old indexes of a snapshot mirror.
ARG CHECK_VALID_UNTIL=true
RUN echo "Acquire::Check-Valid-Until \"$CHECK_VALID_UNTIL\";" >/etc/apt/apt.conf.d/90valid-until

COPY image-setup/install-packages /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    mkdir -p /usr/share/man/man1 \
    && /usr/local/share/image-setup/install-packages ca-certificates openjdk-17-jre-headless podman \
    && useradd --uid 10001 --user-group --home-dir /var/lib/sdk-factory --create-home sdk-factory
