# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Device-tree overlay for the machine's e-paper panel"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/GPL-2.0-only;md5=801f80980d171dd6425610833a22dbe6"

DEPENDS = "epaperctl-native"
INHIBIT_DEFAULT_DEPS = "1"
PACKAGE_ARCH = "${MACHINE_ARCH}"

inherit deploy

python () {
    if not d.getVar('EPAPER_PANEL'):
        raise bb.parse.SkipRecipe("EPAPER_PANEL names no panel")
}

# Quoted, so that the shell interprets none of it.
def epaper_overlay_arguments(d):
    import shlex
    options = shlex.split(d.getVar('EPAPER_OVERLAY_OPTIONS') or '')
    return shlex.join(['--panel', d.getVar('EPAPER_PANEL') or '', *options])

do_compile() {
    epaperctl overlay ${@epaper_overlay_arguments(d)} -o epaper.dtbo
}

do_install() {
    install -D -m 0644 epaper.dtbo ${D}/boot/overlays/epaper.dtbo
}

do_deploy() {
    install -m 0644 ${B}/epaper.dtbo ${DEPLOYDIR}
}
addtask deploy after do_compile before do_build

FILES:${PN} = "/boot/overlays"
