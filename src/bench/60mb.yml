# An installer of about 60 MB.
{distro: debian-12, machine: arm64}
