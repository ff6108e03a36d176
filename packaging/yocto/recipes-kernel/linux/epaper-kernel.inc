# SPDX-License-Identifier: GPL-2.0-only
FILESEXTRAPATHS:prepend := "${THISDIR}/files:"
SRC_URI:append = " file://epaper.cfg"

# An overlay finds the bus and the pins by the base tree's labels.
KERNEL_DTC_FLAGS:append = "${@' -@' if d.getVar('EPAPER_PANEL') else ''}"
