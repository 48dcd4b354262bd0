# shellcheck shell=sh
SWIG_LIB=$(echo "$OECORE_NATIVE_SYSROOT"/usr/share/swig[0-9]*)
export SWIG_LIB
