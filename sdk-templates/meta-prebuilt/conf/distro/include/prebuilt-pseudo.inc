# 6.0 tells pseudo which paths to track. Debian 12's pseudo only understands which to ignore, and
# aborts when files that it tracks change behind its back, so give it that list too.
PREBUILT_PSEUDO_IGNORED = " \
    /dev/ /etc/ /lib /proc/ /run/ /usr/ \
    ${COREBASE}/scripts ${DEPLOY_DIR} ${SSTATE_DIR} ${STAMPS_DIR} ${TOPDIR}/cache \
    ${COMPONENTS_DIR} ${TMPDIR}/buildstats ${TMPDIR}/pkgdata ${TMPDIR}/sstate-control \
    ${T} ${WORKDIR}/deploy- ${WORKDIR}/pkgdata-sysroot ${WORKDIR}/recipe-sysroot \
    ${WORKDIR}/sstate-build-package_ ${WORKDIR}/sstate-install-package_ \
    ${WORKDIR}/sstate-build-image_ ${WORKDIR}/sstate-build-populate_sdk \
    ${WORKDIR}/intercept_scripts ${WORKDIR}/oe-rootfs-repo ${WORKDIR}/oe-sdk- \
    ${WORKDIR}/${SDKMACHINE}-deploy- \
"
PREBUILT_PSEUDO_ENV = "PSEUDO_IGNORE_PATHS=${@oe.path.canonicalize(','.join(d.getVar('PREBUILT_PSEUDO_IGNORED').split()))}"

FAKEROOTBASEENV:append = " ${@d.getVar('PREBUILT_PSEUDO_ENV') if d.getVar('PSEUDO_INCLUDE_PATHS') else ''}"
FAKEROOTENV:append = " ${@d.getVar('PREBUILT_PSEUDO_ENV') if d.getVar('PSEUDO_INCLUDE_PATHS') else ''}"
