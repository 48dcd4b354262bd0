#!/bin/sh
# GObject introspection's tools, for the target.
self=$(readlink -f "$0")
here=${self%/*}
export QEMU_LD_PREFIX="$here/../../../@TRIPLET@"
case ${self##*/} in
    # A typelib holds the sizes of its compiler's processor.
    g-ir-compiler) exec qemu-@ARCH@ "$QEMU_LD_PREFIX/usr/bin/g-ir-compiler" "$@" ;;
    g-ir-ldd) exec "$here/@TRIPLET@-objdump" -p "$@" ;;
esac
exec "$here/.g-ir-scanner" --use-binary-wrapper=qemu-@ARCH@ --use-ldd-wrapper="$here/g-ir-ldd" \
    --add-include-path="$QEMU_LD_PREFIX/usr/lib/@TRIPLET@/gir-1.0" \
    --add-include-path="$QEMU_LD_PREFIX/usr/share/gir-1.0" "$@"
