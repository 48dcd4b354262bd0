# shellcheck shell=bash
# Sourced by bin/test and bin/quickstart: installs what this machine lacks, and says so.

say() {
    printf '\n==> %s\n' "$*"
}

fail() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

# require_commands COMMAND:DEBIAN_PACKAGE...
require_commands() {
    local pair missing=() as_root=()
    for pair in "$@"; do
        command -v "${pair%%:*}" >/dev/null || missing+=("${pair#*:}")
    done
    ((${#missing[@]} > 0)) || return 0

    command -v apt-get >/dev/null ||
        fail "install these packages (as Debian names them), then run this again: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null ||
            fail "as root, run: apt-get install --no-install-recommends ${missing[*]}"
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    # One of the host's sources may be out of reach; the install says so if that matters.
    "${as_root[@]}" apt-get update --quiet=2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install --quiet=2 --yes --no-install-recommends "${missing[@]}"
}

# Chooses the container engine, installing Podman if there is none that works, and builds the images.
prepare_sandbox() {
    if [[ -z ${SDK_FACTORY_SANDBOX_ENGINE:-} ]]; then
        if ! command -v podman >/dev/null && docker info >/dev/null 2>&1; then
            SDK_FACTORY_SANDBOX_ENGINE=docker
        else
            SDK_FACTORY_SANDBOX_ENGINE=podman
            # runc, because Debian 12's crun refuses a host that mixes cgroup versions.
            require_commands podman:podman runc:runc catatonit:catatonit slirp4netns:slirp4netns \
                newuidmap:uidmap fuse-overlayfs:fuse-overlayfs
        fi
    fi
    export SDK_FACTORY_SANDBOX_ENGINE
    if command -v apt-get >/dev/null; then
        require_commands mmdebstrap:mmdebstrap
    fi
    say "Building the sandbox's images"
    "$(dirname "${BASH_SOURCE[0]}")/../containers/build-images"
}
