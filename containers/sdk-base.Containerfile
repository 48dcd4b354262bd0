# What an SDK's container image is put on. docs/companions.md#what-is-in-an-image says what a replacement needs.
ARG BASE=debian:12
FROM ${BASE}
ARG DEBIAN_FRONTEND=noninteractive
ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 HOME=/home/sdk

# False only where the host's own apt accepts the old indexes of a snapshot mirror.
ARG CHECK_VALID_UNTIL=true
RUN echo "Acquire::Check-Valid-Until \"$CHECK_VALID_UNTIL\";" >/etc/apt/apt.conf.d/90valid-until

# Any user id gets a home, and a checkout that another owns. A login shell keeps the SDK's PATH.
COPY image-setup/install-packages /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-packages \
        ca-certificates cmake file git make meson ninja-build pkgconf python3 xz-utils \
    && install -d -m 1777 /home/sdk \
    && git config --system safe.directory '*' \
    && sed -i 's/^\( *PATH=\)"\(.*\)"$/\1"${PATH:-\2}"/' /etc/profile
CMD ["/bin/bash"]
