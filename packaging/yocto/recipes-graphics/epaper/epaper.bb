# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "epaperctl and the libraries that draw on SPI e-paper panels"

require epaper.inc

SRC_URI = "file://userspace;subdir=${BP} \
           file://packaging/60-epaper.rules;subdir=${BP} \
           file://packaging/72-epaper-seat.rules;subdir=${BP}"

DEPENDS = "fmt jpeg lcms libdrm libmd libpng zlib"

inherit bash-completion cmake pkgconfig python3-dir

OECMAKE_SOURCEPATH = "${S}/userspace"
EXTRA_OECMAKE = "-DEPAPER_SIM=OFF -DEPAPER_TESTS=OFF -DEPAPER_UNITS=OFF -DCMAKE_SKIP_INSTALL_RPATH=ON \
                 -DEPAPER_UDEV_DIR=${nonarch_base_libdir}/udev/rules.d"

PACKAGECONFIG ??= ""
PACKAGECONFIG[text] = "-DEPAPER_TEXT=ON,-DEPAPER_TEXT=OFF,pango,ttf-dejavu-sans ttf-dejavu-sans-mono"
PACKAGECONFIG[svg] = "-DEPAPER_SVG=ON,-DEPAPER_SVG=OFF,librsvg libxml2"
# Neither OE-Core nor meta-openembedded has libvips. Bring a recipe for 8.14 or later.
PACKAGECONFIG[vips] = "-DEPAPER_VIPS=ON,-DEPAPER_VIPS=OFF,libvips"
PACKAGECONFIG[python] = "-DEPAPER_PYTHON_DIR=${PYTHON_SITEPACKAGES_DIR},-DEPAPER_PYTHON_DIR=,,python3-core python3-ctypes python3-io python3-json python3-logging"

FILES:${PN} += "${libdir}/epaper-${PV} ${PYTHON_SITEPACKAGES_DIR}"
