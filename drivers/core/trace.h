/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM rawpanel

#if !defined(RAWPANEL_CORE_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define RAWPANEL_CORE_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

TRACE_EVENT(rawpanel_power,
	    TP_PROTO(const struct device *dev, unsigned int step, const char *supply, bool on,
		     int error),
	    TP_ARGS(dev, step, supply, on, error),
	    TP_STRUCT__entry(__array(char, dev, 32)
			     __array(char, supply, 8)
			     __field(unsigned int, step)
			     __field(bool, on)
			     __field(int, error)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), sizeof(__entry->dev));
			   strscpy(__entry->supply, supply ?: "-", sizeof(__entry->supply));
			   __entry->step = step;
			   __entry->on = on;
			   __entry->error = error;),
	    TP_printk("%s step=%u supply=%s %s error=%d", __entry->dev, __entry->step,
		      __entry->supply, __entry->on ? "on" : "off", __entry->error));

TRACE_EVENT(rawpanel_frame,
	    TP_PROTO(const struct device *dev, u64 late_ns, u64 scan_ns),
	    TP_ARGS(dev, late_ns, scan_ns),
	    TP_STRUCT__entry(__array(char, dev, 32)
			     __field(u64, late_ns)
			     __field(u64, scan_ns)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), sizeof(__entry->dev));
			   __entry->late_ns = late_ns;
			   __entry->scan_ns = scan_ns;),
	    TP_printk("%s late_ns=%llu scan_ns=%llu", __entry->dev, __entry->late_ns,
		      __entry->scan_ns));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
