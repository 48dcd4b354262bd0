SUMMARY = "The cross compiler and binutils that BitBake and an extensible SDK use"

require gcc-cross.inc
inherit cross

PN = "gcc-cross-${TARGET_ARCH}"
BPN = "gcc"
PROVIDES = "virtual/${TARGET_PREFIX}binutils virtual/${TARGET_PREFIX}gcc virtual/${TARGET_PREFIX}g++"
