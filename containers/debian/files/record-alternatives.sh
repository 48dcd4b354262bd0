# shellcheck shell=bash
# record-alternatives.sh ROOT <POSTINST: prints each call that the script makes to
# update-alternatives, a line each, with NUL between the arguments.
#
# The script is for another machine, so its other commands do nothing, and succeed.
# shellcheck disable=SC2317 # the script calls these functions
script=$(cat)
sdk_root=$1
exec 9>&1 >/dev/null </dev/null

for tool in awk basename cat cut dirname expr grep head sed seq sort tail tr; do
    eval "$tool() { $(command -v $tool) \"\$@\"; }"
done
# shellcheck disable=SC2123
PATH=/nonexistent
command_not_found_handle() { :; }

update-alternatives() {
    printf '%s\0' "$@" >&9
    echo >&9
}
/usr/bin/update-alternatives() { update-alternatives "$@"; }
/usr/sbin/update-alternatives() { update-alternatives "$@"; }

# A question about a file is about the root's.
test() {
    local word words=() previous=
    for word in "$@"; do
        [[ $previous == -[defhLrsx] && $word == /* ]] && word=$sdk_root$word
        words+=("$word")
        previous=$word
    done
    builtin test "${words[@]}"
}
eval '[() { test "${@:1:$#-1}"; }'
eval '.() { :; }'
source() { :; }

builtin set -- configure ""
# Without -e, a file that cannot be written does not end the script.
eval "${script//set -e/set +e}"
