// SPDX-License-Identifier: GPL-2.0-only
/* The way to the server and back. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>

#include "simbus.h"

#define SIMBUS_REPLY_TIMEOUT	(60 * HZ)

static struct simbus *simbus_of_file(struct file *file)
{
	return container_of(file->private_data, struct simbus, misc);
}

/* Queues an event, from any context. Returns false if no server will see it. */
bool simbus_post(struct simbus *bus, struct simbus_event *event)
{
	unsigned long flags;
	bool queued = false;

	spin_lock_irqsave(&bus->lock, flags);
	/* Stamped under the lock, so that the queue is in order of time. */
	event->time_ns = ktime_get_ns();
	event->high = bus->slots[event->slot].high;
	if (bus->server) {
		queued = kfifo_put(&bus->events, *event);
		WARN_ONCE(!queued, "the server does not keep up\n");
	}
	spin_unlock_irqrestore(&bus->lock, flags);
	wake_up(&bus->wait);

	return queued;
}

/* Queues an event and waits for its reply. Without a server the bus is empty, and reads 0xff. */
int simbus_call(struct simbus *bus, struct simbus_event *event, const void *tx, void *rx)
{
	bool served;
	int ret = 0;

	mutex_lock(&bus->call_lock);

	mutex_lock(&bus->buffer_lock);
	event->serial = ++bus->serial ?: ++bus->serial;
	bus->call = *event;
	bus->call_error = -ETIMEDOUT;
	if (tx)
		memcpy(bus->buffer, tx, event->length);
	mutex_unlock(&bus->buffer_lock);

	served = simbus_post(bus, event);
	if (served)
		wait_event_timeout(bus->wait, !READ_ONCE(bus->call.serial), SIMBUS_REPLY_TIMEOUT);

	mutex_lock(&bus->buffer_lock);
	bus->call.serial = 0;
	if (served)
		ret = bus->call_error;
	else
		memset(bus->buffer, 0xff, event->length);
	if (rx && !ret)
		memcpy(rx, bus->buffer, event->length);
	mutex_unlock(&bus->buffer_lock);

	mutex_unlock(&bus->call_lock);

	return ret;
}

/* Needs buffer_lock. */
static void simbus_end_call(struct simbus *bus, int error)
{
	bus->call_error = error;
	WRITE_ONCE(bus->call.serial, 0);
	wake_up(&bus->wait);
}

static ssize_t simbus_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	struct simbus *bus = simbus_of_file(file);
	struct simbus_event event;
	size_t length;
	ssize_t ret;

	if (READ_ONCE(bus->server) != file)
		return -EPERM;
	if (size < sizeof(event) + SIMBUS_MAX_TRANSFER)
		return -EINVAL;
	if (!kfifo_out_spinlocked(&bus->events, &event, 1, &bus->lock))
		return -EAGAIN;

	length = event.flags & SIMBUS_EVENT_WRITE ? event.length : 0;
	ret = sizeof(event) + length;

	mutex_lock(&bus->buffer_lock);
	if (event.serial && event.serial != bus->call.serial)
		ret = -ETIMEDOUT;
	else if (copy_to_user(to, &event, sizeof(event)) ||
		 copy_to_user(to + sizeof(event), bus->buffer, length))
		ret = -EFAULT;
	mutex_unlock(&bus->buffer_lock);

	return ret;
}

static ssize_t simbus_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct simbus *bus = simbus_of_file(file);
	struct simbus_reply reply;
	ssize_t ret = size;
	size_t length = 0;

	if (READ_ONCE(bus->server) != file)
		return -EPERM;
	if (size < sizeof(reply))
		return -EINVAL;
	if (copy_from_user(&reply, from, sizeof(reply)))
		return -EFAULT;

	mutex_lock(&bus->buffer_lock);
	if (!reply.error && (bus->call.flags & SIMBUS_EVENT_READ))
		length = bus->call.length;

	if (!reply.serial || reply.serial != bus->call.serial)
		ret = -ETIMEDOUT;
	else if (size != sizeof(reply) + length || reply.error > MAX_ERRNO)
		ret = -EINVAL;
	else if (copy_from_user(bus->buffer, from + sizeof(reply), length))
		ret = -EFAULT;
	else
		simbus_end_call(bus, -(int)reply.error);
	mutex_unlock(&bus->buffer_lock);

	return ret;
}

static __poll_t simbus_poll(struct file *file, poll_table *table)
{
	struct simbus *bus = simbus_of_file(file);

	poll_wait(file, &bus->wait, table);

	return kfifo_is_empty_spinlocked(&bus->events, &bus->lock) ? 0 : EPOLLIN | EPOLLRDNORM;
}

static int simbus_serve(struct simbus *bus, struct file *file)
{
	int ret = 0;

	spin_lock_irq(&bus->lock);
	if (bus->server)
		ret = -EBUSY;
	else
		bus->server = file;
	spin_unlock_irq(&bus->lock);

	if (!ret)
		current->flags |= PF_NOFREEZE;

	return ret;
}

static int simbus_ioctl_busy(struct simbus *bus, void __user *user)
{
	struct simbus_busy busy;
	int ret;

	if (copy_from_user(&busy, user, sizeof(busy)))
		return -EFAULT;

	ret = simbus_set_busy(bus, &busy);
	if (ret)
		return ret;

	return copy_to_user(user, &busy, sizeof(busy)) ? -EFAULT : 0;
}

static int simbus_ioctl_plug(struct simbus *bus, void __user *user)
{
	struct simbus_plug *plug = memdup_user(user, sizeof(*plug));
	int ret;

	if (IS_ERR(plug))
		return PTR_ERR(plug);

	ret = simbus_plug(bus, plug);
	kfree(plug);

	return ret;
}

static long simbus_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct simbus *bus = simbus_of_file(file);
	void __user *user = (void __user *)argument;
	struct simbus_info info = {
		.bus_number = bus->host->bus_num,
		.from_device_tree = !!bus->dev->of_node,
	};
	u32 value;

	switch (command) {
	case SIMBUS_INFO:
		return copy_to_user(user, &info, sizeof(info)) ? -EFAULT : 0;
	case SIMBUS_SERVE:
		return simbus_serve(bus, file);
	case SIMBUS_SET_BUSY:
		return simbus_ioctl_busy(bus, user);
	case SIMBUS_PLUG:
		return simbus_ioctl_plug(bus, user);
	case SIMBUS_UNPLUG:
		if (get_user(value, (u32 __user *)user))
			return -EFAULT;
		return simbus_unplug(bus, value);
	case SIMBUS_SET_ZONE:
		if (get_user(value, (u32 __user *)user))
			return -EFAULT;
		simbus_zone_set(value);
		return 0;
	default:
		return -ENOTTY;
	}
}

static int simbus_release(struct inode *inode, struct file *file)
{
	struct simbus *bus = simbus_of_file(file);

	if (READ_ONCE(bus->server) != file)
		return 0;

	mutex_lock(&bus->buffer_lock);
	spin_lock_irq(&bus->lock);
	bus->server = NULL;
	kfifo_reset(&bus->events);
	spin_unlock_irq(&bus->lock);
	if (bus->call.serial)
		simbus_end_call(bus, -EIO);
	mutex_unlock(&bus->buffer_lock);

	return 0;
}

static const struct file_operations simbus_fops = {
	.owner = THIS_MODULE,
	.open = stream_open,
	.read = simbus_read,
	.write = simbus_write,
	.poll = simbus_poll,
	.unlocked_ioctl = simbus_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = simbus_release,
};

static void simbus_chardev_unregister(void *misc)
{
	misc_deregister(misc);
}

int simbus_chardev_register(struct simbus *bus)
{
	int ret;

	bus->misc.minor = MISC_DYNAMIC_MINOR;
	bus->misc.name = SIMBUS_DEVICE;
	bus->misc.fops = &simbus_fops;
	bus->misc.parent = bus->dev;
	ret = misc_register(&bus->misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(bus->dev, simbus_chardev_unregister, &bus->misc);
}
