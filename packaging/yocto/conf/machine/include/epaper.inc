# SPDX-License-Identifier: GPL-2.0-only
# For a machine with an e-paper panel. Require it from the machine's file or from local.conf.

# The name on the box, such as epd7in3e. Empty if the machine's device tree describes the panel.
EPAPER_PANEL ??= ""
# Options of "epaperctl overlay", of which --board is required.
EPAPER_OVERLAY_OPTIONS ??= ""

MACHINE_FEATURES:append = " epaper"
MACHINE_ESSENTIAL_EXTRA_RDEPENDS:append = " kernel-module-epaper"
MACHINE_ESSENTIAL_EXTRA_RDEPENDS:append = "${@' epaper-overlay' if d.getVar('EPAPER_PANEL') else ''}"

IMAGE_BOOT_FILES:append:rpi = "${@' epaper.dtbo;overlays/epaper.dtbo' if d.getVar('EPAPER_PANEL') else ''}"
MACHINE_ESSENTIAL_EXTRA_RRECOMMENDS:append:rpi = " kernel-module-spi-bcm2835 kernel-module-spi-dw-mmio"
