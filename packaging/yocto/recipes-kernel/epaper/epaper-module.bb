# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "DRM driver for SPI e-paper panels"

require recipes-graphics/epaper/epaper.inc

SRC_URI += "file://Makefile;subdir=${BP} file://kernel;subdir=${BP}"

inherit features_check module

# conf/machine/include/epaper.inc adds it, and with it the kernel's options.
REQUIRED_MACHINE_FEATURES = "epaper"

MODULES_MODULE_SYMVERS_LOCATION = "kernel"

RPROVIDES:${PN} += "kernel-module-epaper"
