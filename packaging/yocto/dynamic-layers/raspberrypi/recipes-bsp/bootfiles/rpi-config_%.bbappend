# SPDX-License-Identifier: GPL-2.0-only
do_deploy[postfuncs] =+ "${@'epaper_enable_overlay' if d.getVar('EPAPER_PANEL') else ''}"

epaper_enable_overlay() {
    printf '\n[all]\ndtoverlay=epaper\n' >> ${DEPLOYDIR}/${BOOTFILES_DIR_NAME}/config.txt
}
