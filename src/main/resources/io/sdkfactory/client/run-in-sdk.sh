# shellcheck shell=sh
# Run with -c. $0 is the SDK's environment script, and the arguments are the user's command.
# shellcheck source=/dev/null
. "$0" >&2
# shellcheck source=/dev/null
[ -z "${SDK_FACTORY_SETUP:-}" ] || . "$SDK_FACTORY_SETUP"
# Without an emulator these would only say "Exec format error".
case "${SDK_FACTORY_KIT:+kit} ${1##*/} ${2:-}" in
    "kit ctest "* | "kit meson test") "$SDK_FACTORY_KIT/run-target" --ready ;;
esac
if ! command -v -- "$1" >/dev/null; then
    printf '%s\n' "sdk-factory: '$1' is not a command that can be run." \
        "If you typed \$CC, your own shell replaced it before the SDK could set it. Quote it, so:" \
        "  sdk-factory run -- sh -c '\$CC hello.c -o hello'" >&2
    exit 127
fi
exec "$@"
