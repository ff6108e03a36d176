/* SPDX-License-Identifier: GPL-2.0-only */
/* The display pipeline */
#ifndef EPAPER_KMS_H
#define EPAPER_KMS_H

#include <linux/types.h>

#include "epaper_pack.h"

struct epaper_device;

int epaper_kms_init(struct epaper_device *epd);
void epaper_kms_set_master(struct epaper_device *epd, bool has_master);
int epaper_kms_set_dither(struct epaper_device *epd, enum epaper_dither dither);

#endif
