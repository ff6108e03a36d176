# SPDX-License-Identifier: GPL-2.0-only
LICENSE = "LGPL-2.1-or-later"
LIC_FILES_CHKSUM = "file://userspace/LICENSE;md5=4fbd65380cdd255951079008b364516c"
PV = "1.3.0"

FILESEXTRAPATHS:prepend := "${EPAPER_CHECKOUT}:"
