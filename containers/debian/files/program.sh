#!/bin/sh
# Starts the program beside this file with the SDK's own loader and libraries.
here=$(command -p readlink -f "$0")
here=${here%/*}
# shellcheck disable=SC2034 # the paths that are filled in below use it
root=$here/@ROOT@
exec "$here/@LOADER@" --inhibit-cache --library-path "@LIBRARIES@" \
    --argv0 "$0" "$here/.@NAME@.elf"@ARGUMENTS@ "$@"
