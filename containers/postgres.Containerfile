# PostgreSQL for the tests, from Debian's packages, so that they need no image registry.
ARG BASE=debian:12
FROM ${BASE}
ARG DEBIAN_FRONTEND=noninteractive
ENV PATH=/usr/lib/postgresql/15/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

# False only where the host's own apt accepts the old indexes of a snapshot mirror.
ARG CHECK_VALID_UNTIL=true
RUN echo "Acquire::Check-Valid-Until \"$CHECK_VALID_UNTIL\";" >/etc/apt/apt.conf.d/90valid-until

COPY image-setup/install-packages /usr/local/share/image-setup/
RUN --mount=type=cache,id=sdk-factory-debs,target=/var/cache/debs \
    /usr/local/share/image-setup/install-packages postgresql-15
USER postgres
RUN initdb --auth=trust --encoding=UTF8 --no-sync /var/lib/postgresql/tests
