# One server: the service and PostgreSQL under rootless Podman. docs/operations.md has the steps.

# podman-compose would put both into a pod, where a container cannot have its own user namespace.
x-podman:
  in_pod: false

services:
  database:
    image: docker.io/library/postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: sdkfactory
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["database:/var/lib/postgresql/data"]

  service:
    image: localhost/sdk-factory/service:latest
    restart: unless-stopped
    stop_grace_period: 90s
    depends_on: [database]
    # So that it knows the host's addresses, which it closes to jobs.
    network_mode: host
    userns_mode: keep-id
    user: ${USER_ID:?}:${GROUP_ID:?}
    read_only: true
    cap_drop: [ALL]
    security_opt: [no-new-privileges]
    environment:
      CONTAINER_HOST: unix:///run/podman.sock
      HOME: /tmp
      SDK_FACTORY_DATA_DIR: ${DATA_DIR:?}
      SDK_FACTORY_DATABASE_URL: jdbc:postgresql://127.0.0.1/sdkfactory
      SDK_FACTORY_DATABASE_USER: sdkfactory
      SDK_FACTORY_DATABASE_PASSWORD: ${DATABASE_PASSWORD}
      SDK_FACTORY_SIGNING_PASSPHRASE: ${SIGNING_PASSPHRASE:?}
    tmpfs: [/tmp]
    volumes:
      - ${PODMAN_SOCKET:?}:/run/podman.sock
      # At the same path inside and out, as the service tells the engine what to mount.
      - ${DATA_DIR}:${DATA_DIR}

volumes:
  database:
