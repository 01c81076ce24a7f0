/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Messages for the user. Whoever finds a fault reports it, once, and returns
 * what fail() gave; its callers pass that value up and add nothing.
 */
#ifndef EPDCTL_REPORT_H
#define EPDCTL_REPORT_H

#include <stdlib.h>

#include "pixel/base.h"

/* Both mean "already reported", and lie outside the range of -errno. */
#define FAILED		(-5001)
#define WRONG_USAGE	(-5002)

/**
 * report_error() - print a line on standard error, safe for a terminal
 * @errnum: an errno value whose text ends the line, or 0
 * @format: as for printf(), with no newline
 */
void report_error(int errnum, const char *format, ...) __printf(2, 3);

/* Macros, so that the compiler sees that they never give 0. */
#define fail(...)	(report_error(0, __VA_ARGS__), FAILED)
#define fail_errno(...)	(report_error(errno, __VA_ARGS__), FAILED)
#define fail_usage(...)	(report_error(0, __VA_ARGS__), WRONG_USAGE)

/**
 * warning() - tell of something that does not stop the command
 * @format: as for printf(), with no newline
 */
void warning(const char *format, ...) __printf(1, 2);

/**
 * report_last_error() - the text of the latest error, or ""
 */
const char *report_last_error(void);

/**
 * report_set_quiet() - keep errors and warnings off standard error
 * @quiet: false lets them through again
 */
void report_set_quiet(bool quiet);

/**
 * progress() - show how far long work has come, if standard error is a terminal
 * @label: what is being done
 * @done: how much of it is done
 * @total: how much there is, or 0 to show the time taken instead
 *
 * Nothing shows for quick work. It may be called often.
 */
void progress(const char *label, u64 done, u64 total);

/**
 * progress_end() - take the progress line away
 */
void progress_end(void);

/**
 * monotonic_ms() - a clock for timeouts
 */
u64 monotonic_ms(void);

/**
 * must() - end the program if a small allocation has failed
 * @memory: what the allocator gave
 *
 * Return: @memory
 */
void *must(void *memory) __attribute__((returns_nonnull));

#endif
