# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "An epaperctl that only writes device-tree overlays"

require epaper.inc

SRC_URI = "file://userspace;subdir=${BP}"

DEPENDS = "dtc-native fmt-native"

inherit cmake native

OECMAKE_SOURCEPATH = "${S}/userspace/host"
