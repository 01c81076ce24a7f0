/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_FILE_H
#define EPDCTL_FILE_H

#include "report.h"

/**
 * struct file_data - a whole file in memory
 * @name: what to call it in messages; not owned
 * @data: its bytes and then a NUL; the caller frees it
 * @size: its length, without that NUL
 */
struct file_data {
	const char *name;
	u8 *data;
	size_t size;
};

/**
 * file_read() - read a whole file or pipe
 * @path: the file, or "-" for standard input
 * @max_size: a longer one is refused
 * @file: the result
 *
 * Return: 0 or FAILED.
 */
int file_read(const char *path, size_t max_size, struct file_data *file);

/**
 * file_write() - write a file whole or not at all
 * @path: the file, or "-" for standard output
 * @data: its new content
 * @size: the length of @data
 *
 * A file that exists keeps its mode, and a symbolic link is followed. For text,
 * gather @data with file_gather().
 *
 * Return: 0 or FAILED.
 */
int file_write(const char *path, const void *data, size_t size);

/**
 * file_gather() - open a stream into memory
 * @file: holds all that was written once the stream is closed
 *
 * Writing cannot fail. open_memstream() would drop what it has no memory for,
 * and tell neither ferror() nor fclose().
 */
FILE *file_gather(struct file_data *file);

/**
 * file_read_value() - read a short kernel file, such as one of sysfs, and report nothing
 * @value: gets the text, without its last newline; empty on failure
 * @size: the room in @value
 * @format: the path, as for printf()
 *
 * Return: 0 or -errno.
 */
int file_read_value(char *value, size_t size, const char *format, ...) __printf(3, 4);

#endif
