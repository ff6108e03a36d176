/* SPDX-License-Identifier: GPL-2.0-only */
/* The display pipeline */
#ifndef EPAPER_KMS_H
#define EPAPER_KMS_H

#include <linux/types.h>

struct epaper_device;

int epaper_kms_init(struct epaper_device *epd);
void epaper_kms_set_master(struct epaper_device *epd, bool has_master);

#endif
