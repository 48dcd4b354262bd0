description: OE-core 5.0 with the builder image's compiler. Proves an installation in minutes.
engine: yocto
default: true
defaults:
  machine: qemuarm64
  distro: prebuilt
  image: prebuilt-image
layers: [meta-prebuilt]
kas:
  header:
    version: 14
  repos:
    bitbake:
      url: https://git.openembedded.org/bitbake
      branch: "2.8"
      layers:
        .: disabled
    openembedded-core:
      url: https://git.openembedded.org/openembedded-core
      branch: scarthgap
      layers:
        meta:
