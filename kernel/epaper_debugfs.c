// SPDX-License-Identifier: GPL-2.0-only
/* Counters, self-tests and switches in debugfs */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "epaper_device.h"
#include "epaper_files.h"

/* Unlocked, so that it does not wait for a refresh; each counter is one word. */
static int epaper_counters_show(struct seq_file *m, void *unused)
{
	struct epaper_device *epd = m->private;
	struct epaper_refresh *r = &epd->refresh;
	struct epaper_status status;

	epaper_refresh_status(r, &status);

	seq_printf(m, "commits: %lu\n", READ_ONCE(epd->commits));
	seq_printf(m, "vblank_ticks: %lu\n", READ_ONCE(epd->vblank.ticks));
	seq_printf(m, "worker_runs: %lu\n", status.runs);
	seq_printf(m, "held_frames: %lu\n", status.holds);
	seq_printf(m, "refreshes: %lu\n", status.refreshes);
	seq_printf(m, "errors: %lu\n", status.errors);
	r->backend->ops->show_counters(r->backend, m);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(epaper_counters);

static int epaper_diagnose_show(struct seq_file *m, void *unused)
{
	struct epaper_device *epd = m->private;

	return epaper_refresh_diagnose(&epd->refresh, m);
}
DEFINE_SHOW_ATTRIBUTE(epaper_diagnose);

void epaper_debugfs_init(struct drm_minor *minor)
{
	struct epaper_device *epd = to_epaper_device(minor->dev);

	debugfs_create_file("counters", 0444, minor->debugfs_root, epd, &epaper_counters_fops);
	/* Reading it switches the high voltage on. */
	debugfs_create_file("diagnose", 0400, minor->debugfs_root, epd, &epaper_diagnose_fops);
}

static void epaper_debugfs_remove(void *folder)
{
	debugfs_remove(folder);
}

/* Not in DRM's folder, which is gone by the time that unbinding draws the last frame */
int epaper_debugfs_add_switches(struct epaper_device *epd)
{
	struct device *dev = epd->drm.dev;
	struct dentry *folder;
	char name[32];

	snprintf(name, sizeof(name), "epaper-%s", dev_name(dev));
	folder = debugfs_create_dir(name, NULL);
	debugfs_create_bool("trust_short_refreshes", 0600, folder, &epd->refresh.trust_short);

	return devm_add_action_or_reset(dev, epaper_debugfs_remove, folder);
}
