# Where untrusted layers run: Debian 12, which every Yocto release from 4.0 to 6.0 lists as tested.
ARG BASE=debian:12
FROM ${BASE}
ARG DEBIAN_FRONTEND=noninteractive
ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin LANG=en_US.UTF-8

# False only where the host's own apt accepts the old indexes of a snapshot mirror.
ARG CHECK_VALID_UNTIL=true
RUN echo "Acquire::Check-Valid-Until \"$CHECK_VALID_UNTIL\";" >/etc/apt/apt.conf.d/90valid-until

COPY image-setup/install-packages image-setup/yocto-host.packages /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    xargs /usr/local/share/image-setup/install-packages \
        </usr/local/share/image-setup/yocto-host.packages \
    && localedef -i en_US -f UTF-8 en_US.UTF-8

# What meta-prebuilt takes in place of building it.
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-packages \
        apt-utils g++-aarch64-linux-gnu g++-arm-linux-gnueabihf patchelf pkgconf pseudo

# What layers that were tried only in kas's own image take for granted.
COPY image-setup/install-multilib /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-packages \
        bzip2 git-lfs gnupg lsb-release pigz procps python3-wheel rsync \
    && /usr/local/share/image-setup/install-multilib

ARG KAS_REPOSITORY=https://github.com/siemens/kas
COPY image-setup/install-kas /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-kas
