// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "report.h"
#include "safe_text.h"

#define WARNING_PREFIX		"warning: "
#define MESSAGE_SIZE		2048
#define PROGRESS_PERIOD_MS	300

static char last_error[MESSAGE_SIZE];
static bool silenced;

static struct {
	u64 start_ms;
	u64 next_ms;
	bool visible;
} meter;

static void print_message(const char *prefix, const char *message)
{
	if (silenced)
		return;

	progress_end();
	fflush(stdout);
	print_line(stderr, "epdctl: %s%s", prefix, message);
}

void report_error(int errnum, const char *format, ...)
{
	char message[MESSAGE_SIZE - 128];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	snprintf(last_error, sizeof(last_error), "%s%s%s", message, errnum ? ": " : "",
		 errnum ? strerror(errnum) : "");
	print_message("", last_error);
}

void warning(const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	print_message(WARNING_PREFIX, message);
}

const char *report_last_error(void)
{
	return last_error;
}

void report_set_quiet(bool quiet)
{
	silenced = quiet;
}

u64 monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

void progress(const char *label, u64 done, u64 total)
{
	u64 now_ms = monotonic_ms();

	if (!meter.next_ms) {
		meter.start_ms = now_ms;
		meter.next_ms = now_ms + PROGRESS_PERIOD_MS;
	}
	if (now_ms < meter.next_ms)
		return;

	meter.next_ms = now_ms + PROGRESS_PERIOD_MS;
	if (silenced || !isatty(STDERR_FILENO))
		return;

	fputs("\r\033[K", stderr);
	print_safe(stderr, "%s: ", label);
	if (total)
		fprintf(stderr, "%.0f%%", 100.0 * done / total);
	else
		fprintf(stderr, "%.1f s", (now_ms - meter.start_ms) / 1000.0);
	meter.visible = true;
}

void progress_end(void)
{
	if (meter.visible)
		fputs("\r\033[K", stderr);
	memset(&meter, 0, sizeof(meter));
}

void *must(void *memory)
{
	if (!memory) {
		fputs("epdctl: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return memory;
}
