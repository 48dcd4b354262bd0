SUMMARY = "The cross compiler and binutils of a standard SDK"

require gcc-cross.inc
inherit cross-canadian

PN = "gcc-cross-canadian-${TRANSLATED_TARGET_ARCH}"
BPN = "gcc"

PACKAGES = "${PN}"

# The compiler comes with the target's start-up objects and libgcc.a.
INSANE_SKIP:${PN} = "arch staticdev"

# A multilib's environment script calls the compiler by another vendor's name.
do_install:append() {
	cross_canadian_bindirlinks
}
