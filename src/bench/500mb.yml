# An installer of about 500 MB.
distro: debian-12
machine: arm64
packages:
  target: [libboost-dev, libbotan-2-dev, libclang-14-dev, libicu-dev, libmariadbd-dev, libmupdf-dev,
    libssl-dev, libstd-rust-dev, llvm-14-dev, llvm-15-dev, llvm-16-dev]
