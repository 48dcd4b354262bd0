#!/bin/sh
# Starts the program beside this file with the SDK's own loader and libraries.
here=$(readlink -f "$0")
here=${here%/*}
exec "$here/@LIBRARIES@/@LOADER@" --inhibit-cache --library-path "$here/@LIBRARIES@" \
    --argv0 "$0" "$here/.@NAME@.elf"@ARGUMENTS@ "$@"
