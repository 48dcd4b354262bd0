# shellcheck shell=bash
# Sourced by each step: where things are, and how to reach BitBake.

readonly kas_file=/job/kas.yml
export KAS_WORK_DIR=/work/layers KAS_BUILD_DIR=/work/build

# Nobody is there to answer a prompt.
exec </dev/null

# Starts the calling script again inside the environment that kas makes for BitBake, leaving the
# checkout and configuration as the resolve step wrote them. Unlike `kas build`, `kas shell` passes
# output through untouched.
enter_bitbake_environment() {
    if [[ -z ${BBPOSTCONF:-} ]]; then
        # In the environment rather than as an option, so that it also reaches the BitBake that
        # populate_sdk_ext starts to try out the new SDK.
        SHELL=/bin/bash exec kas --log-level error shell --keep-config-unchanged "$kas_file" \
            --command "BBPOSTCONF=/job/sandbox.conf exec $(printf '%q ' "$0" "$@")"
    fi
    trap 'bitbake --kill-server >/dev/null 2>&1 || true' EXIT
}

# Leaves the server running for the step's next command. An option rather than BB_SERVER_TIMEOUT,
# because the BitBake inside populate_sdk_ext must not linger.
resident_bitbake() {
    bitbake --idle-timeout 60 "$@"
}

# Runs one of the Python scripts beside this file, with BitBake's library in reach.
ask_bitbake() {
    PYTHONPATH=$(dirname "$(command -v bitbake)")/../lib python3 "$(dirname "$0")/$1" "${@:2}"
}
