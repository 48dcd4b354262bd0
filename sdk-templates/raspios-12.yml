description: 64-bit Raspberry Pi OS (bookworm), which is Debian 12 and Raspberry Pi's repository. Untried against the real archive.
extends: debian-12
default: true
defaults:
  distro: raspios-12
machines: [arm64]
repositories:
  # The key is from Debian's extrepo-offline-data 1.0.3+deb12u1.
  # Its fingerprint is CF8A 1AF5 02A2 AA2D 763B  AE7E 82B1 2992 7FA3 303E.
  - url: https://archive.raspberrypi.com/debian
    suite: bookworm
    components: [main]
    key: raspberrypi.asc
