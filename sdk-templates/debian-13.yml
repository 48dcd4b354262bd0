description: Debian 13 (trixie) with GCC 14, from Debian's own packages.
extends: debian-12
default: true
defaults:
  distro: debian-13
suite: trixie
gcc: "14"
machines: [amd64, arm64, armhf, riscv64]
