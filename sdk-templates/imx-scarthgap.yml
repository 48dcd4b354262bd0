description: Poky 5.0 LTS for NXP's i.MX boards, built from source. A first build takes hours.
extends: poky-scarthgap
defaults:
  machine: imx8mp-lpddr4-evk
kas:
  repos:
    meta-freescale:
      url: https://git.yoctoproject.org/meta-freescale
      branch: scarthgap
