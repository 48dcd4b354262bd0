# large.yml with another release of OpenSSL. Once Debian drops that one, pin one that it still has.
distro: debian-12
machine: arm64
packages: {target: [libboost-dev, libicu-dev, libssl-dev, libstd-rust-dev]}
lock:
  packages:
    - side: target
      name: libssl3
      version: 3.0.20-1~deb12u2
      sha256: a256e03cc3abd7243ac5c6ee91a9deb56478221ef0d3c2b0748551e13140c0bf
    - side: target
      name: libssl-dev
      version: 3.0.20-1~deb12u2
      sha256: c6941a83bebd83d2a1cd2db56418062d8f48b3200786aacafa194b75a93a3702
