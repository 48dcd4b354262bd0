# shellcheck shell=sh
export BISON_PKGDATADIR="$OECORE_NATIVE_SYSROOT/usr/share/bison"
