# shellcheck shell=bash
# Sourced by each step that runs BitBake. A step's arguments are TARGET TASK [COMPANION...].
set -euo pipefail

# Starts the step again in the project's build folder; see projects/project.py.
if [[ -z ${BBPOSTCONF:-} ]]; then
    # In the environment rather than as an option, so that it also reaches the BitBake that
    # populate_sdk_ext starts to try out the new SDK.
    exec /work/enter "BBPOSTCONF=/job/sandbox.conf exec $(printf '%q ' "$0" "$@")" </dev/null
fi

# BitBake refuses a MACHINE or a DISTRO while a fragment sets it too, so that fragment gives way.
without_replaced_fragments() {
    local variable fragment
    for variable in MACHINE DISTRO; do
        grep -q "^$variable = " /job/spec.conf || continue
        while read -r fragment; do
            echo "OE_FRAGMENTS:remove = \"$fragment\""
        done < <(grep -hsv '^\s*#' conf/{site,auto,toolcfg,local}.conf | grep OE_FRAGMENTS |
            grep -oP "(?<=[\"' ])${variable,,}/[\\w.+-]+" | sort -u)
    done
}

# Both files are as the project wrote them, and may not end in a new line.
{ echo && without_replaced_fragments && cat /job/spec.conf; } >/tmp/additions.conf
cat /tmp/additions.conf >>conf/local.conf
[[ ! -s /work/added-layers.conf ]] || { echo && cat /work/added-layers.conf; } >>conf/bblayers.conf
export GIT_TERMINAL_PROMPT=0 PYTHONUNBUFFERED=1
trap stop_servers EXIT

readonly target=$1 task=$2 companions=" ${*:3} "

wants() {
    [[ $companions == *" $1 "* ]]
}

goals=("$target:do_$task")
if wants image; then
    goals+=("$target:do_image_complete")
fi
if wants package-feed; then
    # In the target's multiconfig, if it has one.
    goals+=("${target%"${target##*:}"}package-index:do_package_index")
fi

stop_bitbake() {
    # A server that is not resident leaves by itself, in less time than it takes to ask it to.
    for _ in {1..10}; do
        [[ -S bitbake.sock ]] || return 0
        sleep 0.02
    done
    bitbake --kill-server >/dev/null 2>&1 || true
}

start_hash_server() {
    hash_server=$("$(dirname "$0")/serve-hashes" "$@")
}

stop_servers() {
    stop_bitbake
    [[ -z ${hash_server:-} ]] || kill "$hash_server" 2>/dev/null || true
}

# BitBake's analysis of shell and Python code goes by the code's text, so any later checkout can use
# it. Its cache of whole recipes goes by inode, and cannot outlive this one.
code_cache=cache/bb_codeparser.dat
kept_code_cache=/cache/parse/$({
    cat "$(dirname "$(command -v bitbake)")/../lib/bb/codeparser.py" conf/bblayers.conf
    grep -E '^(MACHINE|DISTRO|SDKMACHINE) ' conf/local.conf
} | sha256sum | cut -c1-32)

# One is made anew each week, and never added to, as BitBake drops nothing from it.
is_fresh() {
    [[ -n $(find "$1" -mtime -7 2>/dev/null) ]]
}

keep_code_cache() {
    stop_bitbake
    if [[ -f $code_cache ]] && ! is_fresh "$kept_code_cache"; then
        local draft
        { draft=$(mktemp --tmpdir=/cache/parse) && cp "$code_cache" "$draft" &&
            mv "$draft" "$kept_code_cache"; } || echo "WARNING: BitBake's code analysis was not kept."
    fi
}

for kept in "$kept_code_cache" /cache/shared/*/parse/"${kept_code_cache##*/}"; do
    if [[ ! -f $code_cache ]] && is_fresh "$kept"; then
        install -D -m 0644 "$kept" "$code_cache" || rm -f "$code_cache"
    fi
done

# Runs one of the Python scripts beside this file, with BitBake's library in reach.
run_script() {
    PYTHONPATH=$(dirname "$(command -v bitbake)")/../lib python3 "$(dirname "$0")/$1" "${@:2}"
}
