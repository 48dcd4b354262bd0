description: Poky 5.0 LTS, built from source. A first build takes hours.
engine: yocto
default: true
defaults:
  machine: qemuarm64
  distro: poky
  image: core-image-minimal
kas:
  header:
    version: 14
  repos:
    poky:
      url: https://git.yoctoproject.org/poky
      branch: scarthgap
      layers:
        meta:
        meta-poky:
        meta-yocto-bsp:
