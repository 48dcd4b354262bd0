description: Poky 5.0 LTS for the Raspberry Pi boards, built from source. A first build takes hours.
extends: poky-scarthgap
defaults:
  machine: raspberrypi4-64
kas:
  repos:
    meta-raspberrypi:
      url: https://git.yoctoproject.org/meta-raspberrypi
      branch: scarthgap
