// SPDX-License-Identifier: GPL-2.0-only
/* The sets of inks that glass is made with */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "epaper_inks.h"

static const struct epaper_ink black = { "black", 0x000000, 0 };
static const struct epaper_ink dark = { "dark-grey", 0x555555, 1 };
static const struct epaper_ink light = { "light-grey", 0xaaaaaa, 2 };
static const struct epaper_ink white = { "white", 0xffffff, 3 };
static const struct epaper_ink red = { "red", 0xff0000, 4 };
static const struct epaper_ink yellow = { "yellow", 0xffff00, 5 };
static const struct epaper_ink green = { "green", 0x00ff00, 6 };
static const struct epaper_ink blue = { "blue", 0x0000ff, 7 };
static const struct epaper_ink orange = { "orange", 0xff8000, 8 };

const struct epaper_inks epaper_inks_bw = {
	"black-white", 2, 1, { &black, &white }, EPAPER_MATCH_LUMA,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_bw);

const struct epaper_inks epaper_inks_bwr = {
	"black-white-red", 3, 2, { &black, &white, &red }, EPAPER_MATCH_LUMA_OR_RED,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_bwr);

const struct epaper_inks epaper_inks_bwy = {
	"black-white-yellow", 3, 2, { &black, &white, &yellow },
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_bwy);

const struct epaper_inks epaper_inks_bwry = {
	"black-white-red-yellow", 4, 2, { &black, &white, &red, &yellow },
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_bwry);

const struct epaper_inks epaper_inks_six = {
	"black-white-red-yellow-green-blue", 6, 3,
	{ &black, &white, &red, &yellow, &green, &blue },
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_six);

const struct epaper_inks epaper_inks_seven = {
	"black-white-red-yellow-green-blue-orange", 7, 3,
	{ &black, &white, &red, &yellow, &green, &blue, &orange },
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_seven);

const struct epaper_inks epaper_inks_grey = {
	"greys", 4, 2, { &black, &dark, &light, &white },
};
EXPORT_SYMBOL_IF_KUNIT(epaper_inks_grey);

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
