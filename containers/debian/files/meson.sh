#!/bin/sh
# Meson, which is given the SDK's cross file unless the caller names a machine file.
here=$(dirname "$(readlink -f "$0")")
case ${1:-} in
    compile | configure | devenv | dist | env2mfile | fmt | format | help | init | install | \
        introspect | reprotest | rewrite | runpython | subprojects | test | wrap | \
        --internal | -h | --help | -v | --version) exec "$here/.meson" "$@" ;;
    setup) shift ;;
esac
case " $* " in
    *" --cross-file"* | *" --native-file"*) exec "$here/.meson" setup "$@" ;;
esac
exec "$here/.meson" setup --cross-file "$here/../share/meson/@TRIPLET@-meson.cross" "$@"
