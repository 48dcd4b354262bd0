# shellcheck shell=sh
export CARGO_BUILD_TARGET=@RUST_TARGET@
