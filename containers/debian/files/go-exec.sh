#!/bin/sh
# "go test" and "go run" look for this name. They get Cargo's runner, which the client can replace.
# shellcheck disable=SC2086 # it has options
exec $CARGO_TARGET_@CARGO_TARGET@_RUNNER "$@"
