description: Poky 5.0 LTS for the BeagleBone and BeagleBone Black, built from source. A first build takes hours.
extends: poky-scarthgap
defaults:
  machine: beaglebone-yocto
