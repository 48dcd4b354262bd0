{distro: debian-12, machine: arm64, packages: {target: [libboost-dev, libicu-dev, libssl-dev, libstd-rust-dev]}}
