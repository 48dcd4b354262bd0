# An installer of over 5 GB. Only debug symbols and game data, compressed already, come to that.
distro: debian-12
machine: arm64
packages:
  target: [berusky2-data, ceph-common-dbg, ceph-osd-dbg, enlightenment-data, naev-data,
    nexuiz-textures, redeclipse-data, supertuxkart-data, ufoai-data, ufoai-maps, ufoai-textures]
