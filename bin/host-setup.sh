# shellcheck shell=bash
# Sourced by bin/test, bin/bench and bin/quickstart: installs what this machine lacks, and says so.

installation=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

say() {
    printf '\n==> %s\n' "$*"
}

fail() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

# require_commands COMMAND_OR_FILE:DEBIAN_PACKAGE...
require_commands() {
    local pair missing=() as_root=()
    for pair in "$@"; do
        [[ $pair == /* && -e ${pair%%:*} ]] || command -v "${pair%%:*}" >/dev/null ||
            missing+=("${pair#*:}")
    done
    ((${#missing[@]} > 0)) || return 0

    command -v apt-get >/dev/null ||
        fail "install these packages (as Debian names them), then run this again: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null ||
            fail "as root, run: apt-get install --no-install-recommends ${missing[*]}"
        as_root=(sudo)
        say "This machine lacks some packages, so this uses sudo to run apt-get update and install"
    fi
    say "Installing ${missing[*]}"
    # One of the host's sources may be out of reach; the install says so if that matters.
    "${as_root[@]}" apt-get update --quiet=2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install --quiet=2 --yes --no-install-recommends "${missing[@]}"
}

prepare_podman() {
    if command -v apt-get >/dev/null; then
        require_commands podman:podman runc:runc catatonit:catatonit newuidmap:uidmap \
            fuse-overlayfs:fuse-overlayfs
    else
        require_commands podman:podman
    fi
    # From Podman 5 on, root needs neither.
    if [[ $(podman --version) == "podman version "[0-4].* ]]; then
        require_commands slirp4netns:slirp4netns
    elif ((EUID != 0)) && ! command -v slirp4netns >/dev/null; then
        require_commands pasta:passt
    fi
    if ((EUID != 0)) && ! grep -qsE "^($(id -un)|$EUID):" /etc/subuid; then
        fail "rootless Podman needs a range of ids. As root, run:" \
            "usermod --add-subuids 200000-265535 --add-subgids 200000-265535 $(id -un)"
    fi
    # Debian 12's crun refuses a host that mixes cgroup versions. This reaches our processes alone.
    if [[ -d /sys/fs/cgroup/unified && -z ${CONTAINERS_CONF:-} ]] && command -v crun >/dev/null; then
        export CONTAINERS_CONF=$installation/containers/use-runc.conf
    fi
}

# Chooses the container engine, installing Podman if there is none that works, and builds the images:
# those named, or else all.
prepare_sandbox() {
    if [[ -z ${SDK_FACTORY_SANDBOX_ENGINE:-} ]]; then
        if ! command -v podman >/dev/null && docker info >/dev/null 2>&1; then
            SDK_FACTORY_SANDBOX_ENGINE=docker
        else
            SDK_FACTORY_SANDBOX_ENGINE=podman
            prepare_podman
        fi
    fi
    export SDK_FACTORY_SANDBOX_ENGINE
    if command -v apt-get >/dev/null; then
        require_commands mmdebstrap:mmdebstrap \
            /usr/share/keyrings/debian-archive-keyring.gpg:debian-archive-keyring
    fi
    say "Building the sandbox's images"
    "$installation/containers/build-images" "$@"
}
