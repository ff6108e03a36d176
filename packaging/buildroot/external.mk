# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_EPAPER_PATH)/package/epaper/epaper.mk
