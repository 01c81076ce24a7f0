/* SPDX-License-Identifier: GPL-2.0 */
/* Text from files and devices must not be able to steer a terminal. */
#ifndef EPDCTL_SAFE_TEXT_H
#define EPDCTL_SAFE_TEXT_H

#include "report.h"

/**
 * safe_text() - copy text, with \xNN for each control byte and each that is not UTF-8
 * @text: any bytes
 *
 * Return: valid, printable UTF-8, which the caller frees.
 */
char *safe_text(const char *text);

/**
 * print_safe() - fprintf() through safe_text(); print_line() then ends the line
 * @stream: where to print
 * @format: as for printf(); a newline in it is escaped like any other
 */
void print_safe(FILE *stream, const char *format, ...) __printf(2, 3);
void print_line(FILE *stream, const char *format, ...) __printf(2, 3);

/**
 * format_text() - sprintf() into memory that the caller frees
 * @format: as for printf()
 */
char *format_text(const char *format, ...) __printf(1, 2);

#endif
