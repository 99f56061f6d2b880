/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints for each update and its bytes. troubleshooting.rst says how to capture them. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM cfa634

#if !defined(CFA634_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define CFA634_TRACE_H

#include <linux/tracepoint.h>

#include "../sched/sched.h"

TRACE_EVENT(cfa634_update,
	    TP_PROTO(u32 display, unsigned int reasons, unsigned int bytes, s64 time_ns, int error),
	    TP_ARGS(display, reasons, bytes, time_ns, error),
	    TP_STRUCT__entry(__field(u32, display)
			     __field(unsigned int, reasons)
			     __field(unsigned int, bytes)
			     __field(u32, time_us)
			     __field(int, error)),
	    TP_fast_assign(__entry->display = display;
			   __entry->reasons = reasons;
			   __entry->bytes = bytes;
			   __entry->time_us = ktime_to_us(time_ns);
			   __entry->error = error;),
	    TP_printk("display=%u reasons=%s bytes=%u time_us=%u error=%d", __entry->display,
		      __print_flags(__entry->reasons, "|",
				    { CFA634_FOR_CHANGE, "change" },
				    { CFA634_FOR_ERASE, "erase" },
				    { CFA634_FOR_SCROLL, "scroll" },
				    { CFA634_FOR_BACKLIGHT, "backlight" },
				    { CFA634_FOR_REFRESH, "refresh" },
				    { CFA634_FOR_COMMAND, "command" },
				    { CFA634_FOR_RETRY, "retry" },
				    { CFA634_FOR_CHECK, "check" },
				    { CFA634_FOR_ALERT_END, "alert-end" }),
		      __entry->bytes, __entry->time_us, __entry->error));

TRACE_DEFINE_ENUM(CFA634_SIGNAL_DATA);
TRACE_DEFINE_ENUM(CFA634_SIGNAL_INSTRUCTION);
TRACE_DEFINE_ENUM(CFA634_SIGNAL_NIBBLE);
TRACE_DEFINE_ENUM(CFA634_SIGNAL_UNGATED);
TRACE_DEFINE_ENUM(CFA634_SIGNAL_BACKLIGHT);
TRACE_DEFINE_ENUM(CFA634_SIGNAL_SELECT);

TRACE_EVENT(cfa634_send,
	    TP_PROTO(u32 display, enum cfa634_signal kind, const u8 *bytes, unsigned int count,
		     int error),
	    TP_ARGS(display, kind, bytes, count, error),
	    TP_STRUCT__entry(__field(u32, display)
			     __field(unsigned int, kind)
			     __field(int, error)
			     __dynamic_array(u8, bytes, count)),
	    TP_fast_assign(__entry->display = display;
			   __entry->kind = kind;
			   __entry->error = error;
			   memcpy(__get_dynamic_array(bytes), bytes, count);),
	    TP_printk("display=%u %s=[%s] error=%d", __entry->display,
		      __print_symbolic(__entry->kind,
				       { CFA634_SIGNAL_DATA, "data" },
				       { CFA634_SIGNAL_INSTRUCTION, "instruction" },
				       { CFA634_SIGNAL_NIBBLE, "nibble" },
				       { CFA634_SIGNAL_UNGATED, "ungated" },
				       { CFA634_SIGNAL_BACKLIGHT, "backlight" },
				       { CFA634_SIGNAL_SELECT, "select" }),
		      __print_hex(__get_dynamic_array(bytes), __get_dynamic_array_len(bytes)),
		      __entry->error));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
