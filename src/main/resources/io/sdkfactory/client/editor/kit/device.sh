# shellcheck shell=sh disable=SC3067,SC2155,SC2015 # BusyBox has test -O
# One step of on-device. It runs on the device, with BusyBox alone.
top=${TMPDIR:-/tmp}/sdk-factory-$(id -u)
mkdir -m 700 "$top" 2>/dev/null
[ -O "$top" ] && [ ! -L "$top" ] || { echo "sdk-factory: $top cannot be made, or is not yours." >&2 && exit 1; }
case $1 in
    stale)
        while IFS= read -r entry; do
            file=$top/${entry#*/} digest=
            [ ! -f "$file" ] || [ ! -f "$file.sha256" ] || read -r digest <"$file.sha256"
            [ "$digest" = "${entry%%/*}" ] || printf '%s\n' "$entry"
        done
        ;;
    put)
        # Another test may be running the old file, or bringing the same one.
        mkdir -p "$top${2%/*}" && cat >"$top/$$" && [ "$(wc -c <"$top/$$")" -eq "$4" ] &&
            chmod 700 "$top/$$" && mv -f "$top/$$" "$top$2" && echo "$3" >"$top$2.sha256" && exit
        rm -f "$top/$$"
        echo "sdk-factory: cannot copy $2 to $top on the device." >&2
        exit 1
        ;;
    signal) [ ! -f "$top/$2.pid" ] || kill -s "$3" "$(cat "$top/$2.pid")" 2>/dev/null ;;
    run)
        pid=$top/$2.pid loader=$5 server=$6 program=$top$7
        mkdir -p "$top$3" && cd "$top$3" || exit
        [ -z "$4" ] || export LD_LIBRARY_PATH="$(echo "$4" | sed "s,^/,$top/,; s,:/,:$top/,g")"
        shift 7
        # The device's own loader binds every symbol, and runs nothing.
        case $loader in
            '') lacks= ;;
            *musl*) lacks=$("$loader" --list "$program" 2>&1 >/dev/null) ;;
            *) lacks=$(LD_TRACE_LOADED_OBJECTS=1 LD_WARN=1 LD_BIND_NOW=1 "$loader" "$program" 2>&1 |
                grep -E 'not found|undefined symbol|error while|not defined') ;;
        esac
        if [ -n "$lacks" ]; then
            printf 'sdk-factory: %s will not load on the device:\n%s\n' "${program##*/}" "$lacks" >&2
            exit 12
        fi
        set -- "$program" "$@"
        case $server in
            /*) set -- "$top$server" - "$@" ;;
            ?*)
                command -v gdbserver >/dev/null ||
                    { echo "sdk-factory: the device has no gdbserver. Run: sdk-factory add gdbserver" >&2 && exit 1; }
                set -- gdbserver - "$@"
                ;;
        esac
        sh -c 'echo $$ >"$0" && exec "$@"' "$pid" "$@"
        status=$?
        rm -f "$pid"
        exit $status
        ;;
esac
