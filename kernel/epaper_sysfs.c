// SPDX-License-Identifier: GPL-2.0-only
/* Status and settings in sysfs */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "epaper_controller.h"
#include "epaper_device.h"
#include "epaper_fbdev.h"
#include "epaper_files.h"
#include "epaper_kms.h"

#define EPAPER_MAX_QUICK_LIMIT		1000
#define EPAPER_MAX_IDLE_REFRESH_S	(7 * 24 * 60 * 60)
#define EPAPER_MAX_INTERVAL_MS		(60 * 60 * 1000)
#define EPAPER_MAX_LIST			64

static const char * const epaper_mode_names[] = {
	[EPAPER_FULL] = "full",
	[EPAPER_FAST] = "fast",
	[EPAPER_PARTIAL] = "partial",
	[EPAPER_GREY] = "grey",
	[EPAPER_NONE] = "none",
	[EPAPER_AUTO] = "auto",
	[EPAPER_PARTIAL_ALWAYS] = "partial-always",
};

static const char * const epaper_state_names[] = {
	[EPAPER_STATE_IDLE] = "idle",
	[EPAPER_STATE_REFRESHING] = "refreshing",
	[EPAPER_STATE_ASLEEP] = "asleep",
	[EPAPER_STATE_ERROR] = "error",
};

static const char * const epaper_dither_names[] = {
	[EPAPER_DITHER_NONE] = "none",
	[EPAPER_DITHER_ORDERED] = "ordered",
	[EPAPER_DITHER_AUTO] = "auto",
};

static const char *epaper_border_name(const struct epaper_device *epd, unsigned int border)
{
	return border == EPAPER_BORDER_FLOATING ? "floating" :
						  epd->board.panel.inks->ink[border]->name;
}

/* Defines name_show(), for an expression over epd */
#define EPAPER_SHOW(name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	struct epaper_device *epd = dev_get_drvdata(dev);				\
											\
	return sysfs_emit(buf, format "\n", value);					\
}

/* The same for an expression over status */
#define EPAPER_SHOW_STATUS(name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	struct epaper_device *epd = dev_get_drvdata(dev);				\
	struct epaper_status status;							\
											\
	epaper_refresh_status(&epd->refresh, &status);					\
	return sysfs_emit(buf, format "\n", value);					\
}

#define EPAPER_SETTING(name)	READ_ONCE(epd->refresh.settings.name)

EPAPER_SHOW(panel, "%s", epd->board.name)
EPAPER_SHOW(controller, "%s", epd->board.panel.controller->name)
EPAPER_SHOW(colors, "%s", epd->board.panel.inks->name)
EPAPER_SHOW(rotation, "%u", epd->board.rotation)
EPAPER_SHOW(nominal_refresh_ms, "%u", epd->board.panel.full_ms)

EPAPER_SHOW_STATUS(refresh_count, "%lu", status.refreshes)
EPAPER_SHOW_STATUS(last_error, "%s", status.error)
EPAPER_SHOW_STATUS(last_refresh, "%s", epaper_mode_names[status.last_mode])
EPAPER_SHOW_STATUS(last_refresh_ms, "%u", status.last_ms)

EPAPER_SHOW(refresh_mode, "%s", epaper_mode_names[EPAPER_SETTING(mode)])
EPAPER_SHOW(next_refresh_mode, "%s", epaper_mode_names[EPAPER_SETTING(next_mode)])
EPAPER_SHOW(full_refresh_after, "%u", EPAPER_SETTING(quick_limit))
EPAPER_SHOW(full_refresh_pause_ms, "%u", EPAPER_SETTING(pause_ms))
EPAPER_SHOW(idle_refresh_s, "%u", EPAPER_SETTING(idle_refresh_s))
EPAPER_SHOW(min_interval_ms, "%u", EPAPER_SETTING(min_interval_ms))
EPAPER_SHOW(border, "%s", epaper_border_name(epd, EPAPER_SETTING(border)))
EPAPER_SHOW(dither, "%s", epaper_dither_names[READ_ONCE(epd->dither)])
EPAPER_SHOW(hold_black, "%u", READ_ONCE(epd->hold_black))
EPAPER_SHOW(console, "%u", epaper_fbdev_has_console(epd->fbdev))

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_device *epd = dev_get_drvdata(dev);
	struct epaper_status status;

	epaper_fbdev_collect(epd->fbdev);
	epaper_refresh_status(&epd->refresh, &status);

	return sysfs_emit(buf, "%s\n", epaper_state_names[status.state]);
}

static ssize_t waveform_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_device *epd = dev_get_drvdata(dev);
	const char *refusal = READ_ONCE(epd->board.file_refusal);

	if (refusal)
		return sysfs_emit(buf, "refused: %s\n", refusal);

	return sysfs_emit(buf, "%s\n", epd->board.waveforms.modes ? epd->board.file : "otp");
}

static ssize_t epaper_emit_modes(char *buf, unsigned long modes)
{
	unsigned int mode;
	int len = 0;

	for_each_set_bit(mode, &modes, EPAPER_NONE)
		len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", epaper_mode_names[mode]);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_device *epd = dev_get_drvdata(dev);

	return epaper_emit_modes(buf, epd->board.panel.modes);
}

static ssize_t optional_modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_device *epd = dev_get_drvdata(dev);

	return epaper_emit_modes(buf, epd->board.panel.optional_modes);
}

static ssize_t extra_modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_device *epd = dev_get_drvdata(dev);

	return epaper_emit_modes(buf, EPAPER_SETTING(extra_modes));
}

/* sysfs keeps a read within the file's size. */
static ssize_t frame_read(struct file *file, struct kobject *kobj,
			  EPAPER_COMPAT_BIN_ATTRIBUTE *attr, char *buf, loff_t offset, size_t count)
{
	struct epaper_device *epd = dev_get_drvdata(kobj_to_dev(kobj));

	return epaper_refresh_read(&epd->refresh, offset, count, buf) ?: count;
}

/* Grey cannot be asked for: it follows from the framebuffer's format. */
static int epaper_set_mode(struct epaper_device *epd, unsigned int *setting, const char *buf,
			   bool once)
{
	int mode = sysfs_match_string(epaper_mode_names, buf);
	int needed = mode == EPAPER_PARTIAL_ALWAYS ? EPAPER_PARTIAL : mode;

	if (mode < 0 || mode == EPAPER_GREY)
		return -EINVAL;
	if (!once && (mode == EPAPER_NONE || mode == EPAPER_PARTIAL_ALWAYS))
		return -EINVAL;
	if (needed < EPAPER_NONE && !(epaper_board_modes(&epd->board) & BIT(needed)))
		return -EOPNOTSUPP;

	epaper_refresh_set(&epd->refresh, setting, mode);

	return 0;
}

/* A mode that is not optional is taken too: a waveform file may have come since it was saved. */
static int epaper_set_extra_modes(struct epaper_device *epd, const char *buf, size_t count)
{
	char list[EPAPER_MAX_LIST], *rest = list, *word;
	unsigned int modes = 0;

	if (strscpy(list, buf, sizeof(list)) != count)
		return -EINVAL;

	while ((word = strsep(&rest, " \t\n"))) {
		int mode = *word ? match_string(epaper_mode_names, EPAPER_AUTO, word) : EPAPER_NONE;

		if (mode < 0 || mode == EPAPER_FULL)
			return -EINVAL;
		if (mode != EPAPER_NONE)
			modes |= BIT(mode);
	}
	if (modes & ~epaper_board_modes(&epd->board))
		return -EOPNOTSUPP;

	epaper_refresh_set(&epd->refresh, &epd->refresh.settings.extra_modes, modes);

	return 0;
}

static int epaper_set_number(struct epaper_device *epd, unsigned int *setting, const char *buf,
			     unsigned int max)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value > max)
		return -EINVAL;

	epaper_refresh_set(&epd->refresh, setting, value);

	return 0;
}

static int epaper_set_border(struct epaper_device *epd, const char *buf)
{
	int border = sysfs_streq(buf, "floating") ? EPAPER_BORDER_FLOATING :
		     epaper_ink_number(epd->board.panel.inks, buf);

	if (border < 0)
		return epaper_ink_number(&epaper_inks_seven, buf) < 0 ? -EINVAL : -EOPNOTSUPP;
	if (epd->board.border_fixed && border != epd->board.border)
		return -EOPNOTSUPP;

	epaper_refresh_set(&epd->refresh, &epd->refresh.settings.border, border);

	return 0;
}

static int epaper_set_dither(struct epaper_device *epd, const char *buf)
{
	int dither = sysfs_match_string(epaper_dither_names, buf);

	return dither < 0 ? dither : epaper_kms_set_dither(epd, dither);
}

/* Return: 0 or 1, or -EINVAL. */
static int epaper_parse_switch(const char *buf)
{
	static const char * const values[] = { "0", "1" };

	return sysfs_match_string(values, buf);
}

static int epaper_set_console(struct epaper_device *epd, const char *buf)
{
	int on = epaper_parse_switch(buf);

	return on < 0 ? on : epaper_fbdev_show_console(epd->fbdev, on);
}

static int epaper_set_hold_black(struct epaper_device *epd, const char *buf)
{
	int on = epaper_parse_switch(buf);

	if (on < 0)
		return on;

	WRITE_ONCE(epd->hold_black, on);

	return 0;
}

/* Defines name_store(), for an expression over epd and buf that gives 0 or an error */
#define EPAPER_STORE(name, action)						\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,	\
			    const char *buf, size_t count)			\
{										\
	struct epaper_device *epd = dev_get_drvdata(dev);			\
										\
	return (action) ?: count;						\
}

EPAPER_STORE(refresh_mode, epaper_set_mode(epd, &epd->refresh.settings.mode, buf, false))
EPAPER_STORE(next_refresh_mode, epaper_set_mode(epd, &epd->refresh.settings.next_mode, buf, true))
EPAPER_STORE(full_refresh_after, epaper_set_number(epd, &epd->refresh.settings.quick_limit, buf,
						   EPAPER_MAX_QUICK_LIMIT))
EPAPER_STORE(full_refresh_pause_ms, epaper_set_number(epd, &epd->refresh.settings.pause_ms, buf,
						      EPAPER_MAX_INTERVAL_MS))
EPAPER_STORE(extra_modes, epaper_set_extra_modes(epd, buf, count))
EPAPER_STORE(hold_black, epaper_set_hold_black(epd, buf))
EPAPER_STORE(idle_refresh_s, epaper_set_number(epd, &epd->refresh.settings.idle_refresh_s, buf,
					       EPAPER_MAX_IDLE_REFRESH_S))
EPAPER_STORE(min_interval_ms, epaper_set_number(epd, &epd->refresh.settings.min_interval_ms, buf,
						EPAPER_MAX_INTERVAL_MS))
EPAPER_STORE(border, epaper_set_border(epd, buf))
EPAPER_STORE(dither, epaper_set_dither(epd, buf))
EPAPER_STORE(console, epaper_set_console(epd, buf))
EPAPER_STORE(refresh, sysfs_streq(buf, "full") ? epaper_refresh_now(&epd->refresh) : -EINVAL)

static DEVICE_ATTR_RO(panel);
static DEVICE_ATTR_RO(controller);
static DEVICE_ATTR_RO(colors);
static DEVICE_ATTR_RO(rotation);
static DEVICE_ATTR_RO(waveform);
static DEVICE_ATTR_RO(nominal_refresh_ms);
static DEVICE_ATTR_RO(modes);
static DEVICE_ATTR_RO(optional_modes);
static DEVICE_ATTR_RO(state);
static DEVICE_ATTR_RO(refresh_count);
static DEVICE_ATTR_RO(last_error);
static DEVICE_ATTR_RO(last_refresh);
static DEVICE_ATTR_RO(last_refresh_ms);
static DEVICE_ATTR_RW(refresh_mode);
static DEVICE_ATTR_RW(next_refresh_mode);
static DEVICE_ATTR_RW(full_refresh_after);
static DEVICE_ATTR_RW(full_refresh_pause_ms);
static DEVICE_ATTR_RW(extra_modes);
static DEVICE_ATTR_RW(hold_black);
static DEVICE_ATTR_RW(idle_refresh_s);
static DEVICE_ATTR_RW(min_interval_ms);
static DEVICE_ATTR_RW(border);
static DEVICE_ATTR_RW(dither);
static DEVICE_ATTR_RW(console);
static DEVICE_ATTR_WO(refresh);

static struct attribute *epaper_attrs[] = {
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_colors.attr,
	&dev_attr_rotation.attr,
	&dev_attr_waveform.attr,
	&dev_attr_nominal_refresh_ms.attr,
	&dev_attr_modes.attr,
	&dev_attr_optional_modes.attr,
	&dev_attr_state.attr,
	&dev_attr_refresh_count.attr,
	&dev_attr_last_error.attr,
	&dev_attr_last_refresh.attr,
	&dev_attr_last_refresh_ms.attr,
	&dev_attr_refresh_mode.attr,
	&dev_attr_next_refresh_mode.attr,
	&dev_attr_full_refresh_after.attr,
	&dev_attr_full_refresh_pause_ms.attr,
	&dev_attr_extra_modes.attr,
	&dev_attr_hold_black.attr,
	&dev_attr_idle_refresh_s.attr,
	&dev_attr_min_interval_ms.attr,
	&dev_attr_border.attr,
	&dev_attr_dither.attr,
	&dev_attr_console.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group epaper_group = {
	.name = EPAPER_SYSFS_GROUP,
	.attrs = epaper_attrs,
};

/* Removing an attribute does not wake those who poll it, and they would wait for ever. */
static void epaper_sysfs_remove(void *data)
{
	static const char * const pollable[] = { "state", "refresh_count", "last_error" };
	struct kernfs_node *nodes[ARRAY_SIZE(pollable)], *group;
	struct device *dev = data;
	unsigned int i;

	group = sysfs_get_dirent(dev->kobj.sd, epaper_group.name);
	for (i = 0; i < ARRAY_SIZE(nodes); i++)
		nodes[i] = group ? sysfs_get_dirent(group, pollable[i]) : NULL;
	sysfs_put(group);

	/* The folder takes the frame with it. */
	device_remove_group(dev, &epaper_group);

	for (i = 0; i < ARRAY_SIZE(nodes); i++) {
		if (nodes[i])
			sysfs_notify_dirent(nodes[i]);
		sysfs_put(nodes[i]);
	}
}

/* Not through dev_groups, which leaves no place to wake the pollers. */
int epaper_sysfs_init(struct epaper_device *epd)
{
	EPAPER_COMPAT_BIN_ATTRIBUTE *files[] = { &epd->frame_file, NULL };
	struct attribute_group group = epaper_group;
	struct device *dev = epd->drm.dev;

	/* The picture may be private. udev lets the group video read it. */
	epd->frame_file = (struct bin_attribute){
		.attr = { .name = "frame", .mode = 0400 },
		.size = epd->mode.hdisplay * epd->mode.vdisplay,
		.read = frame_read,
	};
	sysfs_bin_attr_init(&epd->frame_file);
	group.bin_attrs = files;

	return device_add_group(dev, &group) ?:
	       devm_add_action_or_reset(dev, epaper_sysfs_remove, dev);
}
