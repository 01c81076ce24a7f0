// SPDX-License-Identifier: GPL-2.0
/* The list of simulated panels. It is empty on a real board. */
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/mutex.h>

#include "bus/virtual.h"

static LIST_HEAD(ports);
static DEFINE_MUTEX(ports_lock);

void rawpanel_virtual_port_add(struct rawpanel_virtual_port *port)
{
	guard(mutex)(&ports_lock);
	list_add_tail(&port->link, &ports);
}
EXPORT_SYMBOL_GPL(rawpanel_virtual_port_add);

void rawpanel_virtual_port_remove(struct rawpanel_virtual_port *port)
{
	guard(mutex)(&ports_lock);
	list_del(&port->link);
}
EXPORT_SYMBOL_GPL(rawpanel_virtual_port_remove);

struct rawpanel_virtual_port *rawpanel_virtual_port_find(const struct device_node *controller,
							 unsigned int line)
{
	struct rawpanel_virtual_port *port;

	if (line >= BITS_PER_LONG_LONG)
		return NULL;

	guard(mutex)(&ports_lock);
	list_for_each_entry(port, &ports, link)
		if (port->controller == controller && port->lines & BIT_ULL(line))
			return port;

	return NULL;
}
