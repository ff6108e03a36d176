################################################################################
#
# epaper
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

EPAPER_VERSION = 1.3.0
EPAPER_SITE = $(BR2_EXTERNAL_EPAPER_PATH)/../..
EPAPER_SITE_METHOD = local
EPAPER_LICENSE = GPL-2.0 (driver), LGPL-2.1+ (libraries and tools)
EPAPER_LICENSE_FILES = LICENSE userspace/LICENSE
EPAPER_INSTALL_STAGING = YES
EPAPER_SUBDIR = userspace
EPAPER_MODULE_SUBDIRS = kernel
EPAPER_DEPENDENCIES = host-pkgconf fmt jpeg lcms2 libdrm libmd libpng zlib
EPAPER_CONF_OPTS = -DEPAPER_SIM=OFF -DEPAPER_TESTS=OFF -DEPAPER_UNITS=OFF \
	-DEPAPER_UDEV_DIR=/lib/udev/rules.d

# The checkout may hold other builds, and even this one.
EPAPER_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--exclude='*.o' --exclude='*.ko' --exclude='.*.cmd' --exclude=__pycache__ \
	$(addprefix --include=/,LICENSE kernel packaging userspace) --exclude='/*'
HOST_EPAPER_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(EPAPER_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS)

# There is no host-fmt, and the headers are enough.
HOST_EPAPER_SUBDIR = userspace/host
HOST_EPAPER_DEPENDENCIES = host-dtc fmt
HOST_EPAPER_CONF_OPTS = -DFMT_INCLUDE_DIR=$(FMT_DIR)/include

# IJG's library lacks jpeg_read_icc_profile(), and Kconfig cannot select from a choice.
ifeq ($(BR_BUILDING)$(BR2_PACKAGE_EPAPER)$(BR2_PACKAGE_LIBJPEG),yyy)
$(error epaper needs jpeg-turbo: set BR2_PACKAGE_JPEG_TURBO)
endif

ifeq ($(BR2_PACKAGE_EPAPER_TEXT),y)
EPAPER_CONF_OPTS += -DEPAPER_TEXT=ON
EPAPER_DEPENDENCIES += pango
else
EPAPER_CONF_OPTS += -DEPAPER_TEXT=OFF
endif

ifeq ($(BR2_PACKAGE_EPAPER_SVG),y)
ifeq ($(BR_BUILDING)-$(LIBRSVG_VERSION_MAJOR),y-2.50)
$(error BR2_PACKAGE_EPAPER_SVG needs librsvg 2.52, and this Buildroot has $(LIBRSVG_VERSION))
endif
EPAPER_CONF_OPTS += -DEPAPER_SVG=ON
EPAPER_DEPENDENCIES += librsvg libxml2
else
EPAPER_CONF_OPTS += -DEPAPER_SVG=OFF
endif

ifeq ($(BR2_PACKAGE_EPAPER_VIPS),y)
EPAPER_CONF_OPTS += -DEPAPER_VIPS=ON
EPAPER_DEPENDENCIES += libvips
else
EPAPER_CONF_OPTS += -DEPAPER_VIPS=OFF
endif

ifeq ($(BR2_PACKAGE_EPAPER_PYTHON),y)
EPAPER_DEPENDENCIES += python3
EPAPER_CONF_OPTS += -DEPAPER_PYTHON_DIR=lib/python$(PYTHON3_VERSION_MAJOR)/site-packages
else
EPAPER_CONF_OPTS += -DEPAPER_PYTHON_DIR=
endif

# The words of the setting $(1), which neither make nor the shell interprets.
EPAPER_WORDS = $(foreach w,$(call qstrip,$(value $(1))),'$(subst ','\'',$(w))')

# At the end of each build, so that a change of pins needs no rebuild.
ifneq ($(call EPAPER_WORDS,BR2_PACKAGE_EPAPER_PANEL),)
EPAPER_DEPENDENCIES += host-epaper
define EPAPER_INSTALL_OVERLAY
	mkdir -p $(BINARIES_DIR)
	$(HOST_MAKE_ENV) $(HOST_DIR)/bin/epaperctl overlay \
		--panel $(call EPAPER_WORDS,BR2_PACKAGE_EPAPER_PANEL) \
		$(call EPAPER_WORDS,BR2_PACKAGE_EPAPER_OVERLAY_OPTIONS) \
		-o $(BINARIES_DIR)/epaper.dtbo
	$(INSTALL) -D -m 0644 $(BINARIES_DIR)/epaper.dtbo $(TARGET_DIR)/boot/overlays/epaper.dtbo
endef
EPAPER_TARGET_FINALIZE_HOOKS += EPAPER_INSTALL_OVERLAY

ifeq ($(BR2_PACKAGE_RPI_FIRMWARE),y)
EPAPER_RPI_DIR = $(BINARIES_DIR)/rpi-firmware
define EPAPER_ENABLE_OVERLAY
	$(INSTALL) -D -m 0644 $(BINARIES_DIR)/epaper.dtbo $(EPAPER_RPI_DIR)/overlays/epaper.dtbo
	grep -qsx 'dtoverlay=epaper\s*' $(EPAPER_RPI_DIR)/config.txt || \
		printf '\n[all]\ndtoverlay=epaper\n' >> $(EPAPER_RPI_DIR)/config.txt
endef
EPAPER_TARGET_FINALIZE_HOOKS += EPAPER_ENABLE_OVERLAY
endif
endif

# DRM's helpers have no prompt. VKMS selects them and CRC32, and nothing loads it.
# The regulator is for a power pin, and the backlight for a front light.
define EPAPER_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_SET_OPT,CONFIG_DRM_VKMS,m)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_FBDEV_EMULATION)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FW_LOADER)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_GPIO)
endef

$(eval $(kernel-module))
$(eval $(cmake-package))
$(eval $(host-cmake-package))
