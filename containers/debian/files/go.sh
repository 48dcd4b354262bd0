# shellcheck shell=sh
export GOOS=linux GOARCH=@GO_ARCH@ GOARM=7 CGO_ENABLED=1
