// SPDX-License-Identifier: GPL-2.0-only
/* The sets of inks that glass is made with */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_inks.h"

static const struct epaper_ink black = { "black", 0x000000 };
static const struct epaper_ink dark = { "dark-grey", 0x555555 };
static const struct epaper_ink light = { "light-grey", 0xaaaaaa };
static const struct epaper_ink white = { "white", 0xffffff };
static const struct epaper_ink red = { "red", 0xff0000 };
static const struct epaper_ink yellow = { "yellow", 0xffff00 };
static const struct epaper_ink green = { "green", 0x00ff00 };
static const struct epaper_ink blue = { "blue", 0x0000ff };
static const struct epaper_ink orange = { "orange", 0xff8000 };

const struct epaper_inks epaper_inks_bw = {
	"black-white", 2, 1, { &black, &white }, EPAPER_MATCH_LUMA,
};

const struct epaper_inks epaper_inks_bwr = {
	"black-white-red", 3, 2, { &black, &white, &red }, EPAPER_MATCH_LUMA_OR_RED,
};

const struct epaper_inks epaper_inks_bwy = {
	"black-white-yellow", 3, 2, { &black, &white, &yellow },
};

const struct epaper_inks epaper_inks_bwry = {
	"black-white-red-yellow", 4, 2, { &black, &white, &red, &yellow },
};

const struct epaper_inks epaper_inks_six = {
	"black-white-red-yellow-green-blue", 6, 3,
	{ &black, &white, &red, &yellow, &green, &blue },
};

const struct epaper_inks epaper_inks_seven = {
	"black-white-red-yellow-green-blue-orange", 7, 3,
	{ &black, &white, &red, &yellow, &green, &blue, &orange },
};

const struct epaper_inks epaper_inks_grey = {
	"greys", 4, 2, { &black, &dark, &light, &white },
};

/* Return: the set of that name that a panel can have, or NULL. */
const struct epaper_inks *epaper_inks_find(const char *name)
{
	static const struct epaper_inks * const sets[] = {
		&epaper_inks_bw, &epaper_inks_bwr, &epaper_inks_bwy, &epaper_inks_bwry,
		&epaper_inks_six, &epaper_inks_seven,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sets); i++)
		if (!strcmp(sets[i]->name, name))
			return sets[i];

	return NULL;
}

/* Return: the number of the ink called @name, which may end in a newline; or -ENOENT. */
int epaper_ink_number(const struct epaper_inks *inks, const char *name)
{
	unsigned int i;

	for (i = 0; i < inks->count; i++)
		if (sysfs_streq(inks->ink[i]->name, name))
			return i;

	return -ENOENT;
}
