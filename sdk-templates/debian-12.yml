description: Debian 12 (bookworm) with GCC 12, from Debian's own packages.
engine: debian
default: true
defaults:
  machine: arm64
  distro: debian-12
  image: minimal
suite: bookworm
gcc: "12"
machines: [amd64, arm64, armhf]
aliases:
  machine:
    aarch64: arm64
    armv8: arm64
    arm: armhf
    armv7: armhf
    armv7hf: armhf
    armv7l: armhf
    x86_64: amd64
    x86-64: amd64
    x64: amd64
    riscv: riscv64
    rv64: riscv64
# Host packages that come with a library. Those that it depends on come without being listed.
generators:
  libcapnp-dev: [capnproto]
  libflatbuffers-dev: [flatbuffers-compiler]
  libgrpc++-dev: [protobuf-compiler-grpc]
  libnanopb-dev: [nanopb]
  libprotobuf-c-dev: [protobuf-c-compiler]
  libprotobuf-dev: [protobuf-compiler]
  libpython3-dev: [python3, python3-setuptools, python3-wheel]
  libthrift-dev: [thrift-compiler]
# Each image adds to the C and C++ libraries.
images:
  minimal: []
  networking: [libcurl4-openssl-dev, libssl-dev, zlib1g-dev]
  device: [libgpiod-dev, libi2c-dev, libsystemd-dev, libudev-dev, libusb-1.0-0-dev]
