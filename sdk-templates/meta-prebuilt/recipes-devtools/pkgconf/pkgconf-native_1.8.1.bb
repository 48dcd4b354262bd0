require pkgconf.inc

# The name that 5.0's pkgconfig class asks for.
PROVIDES = "pkgconfig-native"

inherit native
