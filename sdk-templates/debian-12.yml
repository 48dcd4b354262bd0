description: Debian 12 (bookworm) with GCC 12, from Debian's own packages.
engine: debian
default: true
defaults:
  machine: arm64
  distro: debian-12
  image: minimal
suite: bookworm
gcc: "12"
machines: [arm64, armhf]
# Each image adds to the C and C++ libraries.
images:
  minimal: []
  networking: [libcurl4-openssl-dev, libssl-dev, zlib1g-dev]
  device: [libgpiod-dev, libi2c-dev, libsystemd-dev, libudev-dev, libusb-1.0-0-dev]
