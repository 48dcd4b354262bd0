# shellcheck shell=bash
# Sourced by each step that runs BitBake. A step's arguments are TARGET TASK [COMPANION...].
set -euo pipefail

# Starts the step again in the environment that kas makes for BitBake. Unlike `kas build`,
# `kas shell` passes output through untouched.
if [[ -z ${BBPOSTCONF:-} ]]; then
    export KAS_WORK_DIR=/work/layers KAS_BUILD_DIR=/work/build SHELL=/bin/bash
    # In the environment rather than as an option, so that it also reaches the BitBake that
    # populate_sdk_ext starts to try out the new SDK.
    exec kas --log-level error shell /work/kas.json </dev/null \
        --command "BBPOSTCONF=/job/sandbox.conf exec $(printf '%q ' "$0" "$@")"
fi

# kas has just written the file anew.
cat /job/spec.conf >>conf/local.conf
export GIT_TERMINAL_PROMPT=0 PYTHONUNBUFFERED=1
trap stop_bitbake EXIT

readonly target=$1 task=$2 companions=" ${*:3} "

wants() {
    [[ $companions == *" $1 "* ]]
}

goals=("$target:do_$task")
if wants image; then
    goals+=("$target:do_image_complete")
fi

stop_bitbake() {
    [[ ! -S bitbake.sock ]] || bitbake --kill-server >/dev/null 2>&1 || true
}

# Runs one of the Python scripts beside this file, with BitBake's library in reach.
run_script() {
    PYTHONPATH=$(dirname "$(command -v bitbake)")/../lib python3 "$(dirname "$0")/$1" "${@:2}"
}
