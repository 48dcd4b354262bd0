# shellcheck shell=bash
# Sourced by each check.
set -euo pipefail

tests=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
export sample=$tests/sample

fail() {
    echo "$*"
    exit 1
}

not_applicable() {
    echo "$*"
    exit 77
}

# Whether a command comes from the SDK, rather than from the machine that it is installed on.
is_from_sdk() {
    [[ $(command -v "$1") == "$TEST_SDK"/* ]]
}

# A bare-metal program needs a board's start-up code, so it can be compiled but not linked.
targets_linux() {
    [[ ${OECORE_TARGET_OS:-linux} == linux* ]]
}

# sample_needing PACKAGES FILE: a bare-metal SDK need have no C or C++ library at all.
sample_needing() {
    if targets_linux || grep -qE "^($1)" /sdk/*.target.manifest; then
        echo "$sample/$2"
    else
        echo "$sample/freestanding.c"
    fi
}

c_sample() {
    sample_needing 'newlib|picolibc' hello.c
}

cxx_sample() {
    sample_needing 'libstdc\+\+-dev|libc\+\+-dev|libcxx-dev' hello.cpp
}

# Sets `programs` to what the c and c++ checks made. Either may have failed, and been waived.
find_programs() {
    mapfile -t programs < <(find hello-c hello-c++ 2>/dev/null)
    ((${#programs[@]} > 0)) || not_applicable "the compilers made no program"
}

# compile COMPILER FLAGS SOURCE OUTPUT [LIBRARY FLAGS...]
compile() {
    local -a compiler flags
    read -ra compiler <<<"$1"
    is_from_sdk "${compiler[0]:-}" || fail "the compiler '$1' is not part of the SDK"
    if targets_linux; then
        read -ra flags <<<"$2 ${LDFLAGS:-}"
    else
        read -ra flags <<<"$2 -c"
    fi
    "${compiler[@]}" "${flags[@]}" "$3" -o "$4" "${@:5}"
}

require_target_architecture() {
    /usr/bin/python3 -I "$tests/elf.py" check "${OECORE_TARGET_ARCH:-}" "$@"
}

# emulate PROGRAM...: each has to print its name and 42.
emulate() {
    local emulator sysroot libraries
    emulator=$(/usr/bin/python3 -I "$tests/elf.py" emulator "$1")
    [[ -x /usr/bin/$emulator && -n $emulator ]] ||
        not_applicable "qemu-user has no emulator for ${OECORE_TARGET_ARCH:-this target}"
    sysroot=${SDKTARGETSYSROOT:?the environment script does not set it}
    # Where the target is this machine's architecture, its loader would find this machine's libraries.
    libraries=$(find "$sysroot"/{,usr/}lib*/ -maxdepth 2 -name 'lib*.so.[0-9]*' -printf '%h\n' \
        2>/dev/null | grep -F "/${OECORE_BASELIB:-lib}" | sort -u | paste -sd: || true)
    /usr/bin/python3 -I "$tests/emulate.py" "/usr/bin/$emulator" "$sysroot" "$libraries" "$@"
}

# As far as it can be tried here: where there is no emulator, its architecture has to do.
try_program() {
    require_target_architecture "$1" || (($? == 77))
    ! targets_linux || (emulate "$1") || (($? == 77))
}
