description: Poky 6.0 LTS, built from source. A first build takes hours.
engine: yocto
defaults:
  machine: qemuarm64
  distro: poky
  image: core-image-minimal
kas:
  header:
    version: 14
  repos:
    bitbake:
      url: https://git.openembedded.org/bitbake
      branch: "2.18"
      layers:
        .: disabled
    openembedded-core:
      url: https://git.openembedded.org/openembedded-core
      branch: wrynose
      layers:
        meta:
    meta-yocto:
      url: https://git.yoctoproject.org/meta-yocto
      branch: wrynose
      layers:
        meta-poky:
        meta-yocto-bsp:
