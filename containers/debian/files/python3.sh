#!/bin/sh
# Python, which builds extensions and names wheels for the target.
export _PYTHON_HOST_PLATFORM=linux-@ARCH@
exec "$(readlink -f "$(dirname "$(readlink -f "$0")")/.python3")" "$@"
