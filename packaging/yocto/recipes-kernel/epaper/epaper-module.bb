# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "DRM driver for SPI e-paper panels"

require recipes-graphics/epaper/epaper.inc

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

SRC_URI = "file://LICENSE;subdir=${BP} file://Makefile;subdir=${BP} file://kernel;subdir=${BP}"

inherit features_check module

# conf/machine/include/epaper.inc adds it, and with it the kernel's options.
REQUIRED_MACHINE_FEATURES = "epaper"

MODULES_MODULE_SYMVERS_LOCATION = "kernel"

RPROVIDES:${PN} += "kernel-module-epaper"
