# A developer's machine: what an SDK may assume of its host, an emulator, and no cross tools.
ARG BASE=debian:12
FROM ${BASE}
ARG DEBIAN_FRONTEND=noninteractive
ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin LANG=en_US.UTF-8

# False only where the host's own apt accepts the old indexes of a snapshot mirror.
ARG CHECK_VALID_UNTIL=true
RUN echo "Acquire::Check-Valid-Until \"$CHECK_VALID_UNTIL\";" >/etc/apt/apt.conf.d/90valid-until

# An extensible SDK runs BitBake, so it needs the Yocto host tools. The layer is the builder's.
COPY image-setup/install-packages image-setup/yocto-host.packages /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    xargs /usr/local/share/image-setup/install-packages \
        </usr/local/share/image-setup/yocto-host.packages \
    && localedef -i en_US -f UTF-8 en_US.UTF-8

RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-packages cmake meson ninja-build pkgconf qemu-user \
        abigail-tools
