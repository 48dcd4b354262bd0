SUMMARY = "A root file system of libraries, to make SDKs from. It does not boot."
LICENSE = "MIT"

IMAGE_INSTALL = "glibc gcc-runtime greeting"

inherit image

# In Python because the class that sets this flag is read after the recipe.
python () {
    # Leaves a library in the sstate cache that the extensible SDK lacks, for devtool sdk-install.
    d.appendVarFlag("do_populate_sdk_ext", "depends", " farewell:do_build")
}
