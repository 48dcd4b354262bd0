#!/bin/sh
# pkg-config for what runs on this machine: the SDK's host packages, and then the machine's own.
here=$(dirname "$(readlink -f "$0")")
PKG_CONFIG_LIBDIR=
for prefix in "${here%/*}" /usr/local /usr; do
    for folder in lib/@HOST@-linux-gnu lib64 lib share; do
        PKG_CONFIG_LIBDIR=${PKG_CONFIG_LIBDIR:+$PKG_CONFIG_LIBDIR:}$prefix/$folder/pkgconfig
    done
done
PKG_CONFIG_PATH=$(echo "${PKG_CONFIG_PATH:-}" | tr : '\n' | grep -vF "/@TARGET_ROOT@/" | paste -sd: -)
export PKG_CONFIG_LIBDIR PKG_CONFIG_PATH
unset PKG_CONFIG_SYSROOT_DIR
exec "$here/pkgconf" "$@"
