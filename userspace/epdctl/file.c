// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "safe_text.h"

#define FIRST_READ_SIZE	(64 << 10)

static int fail_too_large(const char *name, size_t max_size)
{
	static const char *const units[] = { "bytes", "KiB", "MiB", "GiB" };
	size_t unit = 0;

	for (; max_size % 1024 == 0 && unit + 1 < ARRAY_SIZE(units); unit++)
		max_size /= 1024;
	return fail("%s: larger than the limit of %zu %s", name, max_size, units[unit]);
}

static int read_to_end(int fd, size_t max_size, struct file_data *file)
{
	size_t room = 0;
	struct stat info;
	ssize_t count;

	if (!fstat(fd, &info) && S_ISREG(info.st_mode) && (u64)info.st_size > max_size)
		return fail_too_large(file->name, max_size);

	do {
		if (file->size == room) {
			room = min(room * 2 + FIRST_READ_SIZE, max_size + 1);
			file->data = must(realloc(file->data, room + 1));
		}
		count = read(fd, file->data + file->size, room - file->size);
		if (count < 0)
			return fail_errno("cannot read %s", file->name);
		file->size += count;
		if (file->size > max_size)
			return fail_too_large(file->name, max_size);
	} while (count);

	file->data[file->size] = '\0';
	return 0;
}

int file_read(const char *path, size_t max_size, struct file_data *file)
{
	bool piped = !strcmp(path, "-");
	int fd = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	int ret;

	*file = (struct file_data){ .name = piped ? "standard input" : path };
	if (fd < 0)
		return fail_errno("cannot open %s", file->name);

	ret = read_to_end(fd, max_size, file);
	close(fd);
	if (ret) {
		free(file->data);
		file->data = NULL;
		file->size = 0;
	}
	return ret;
}

/* Closes @fd. On failure errno holds the cause. */
static bool write_and_close(int fd, const u8 *data, size_t size)
{
	while (size) {
		ssize_t count = write(fd, data, size);

		if (count < 0)
			break;
		data += count;
		size -= count;
	}
	/* EINVAL: a pipe or a device, with nothing to flush. */
	if (size || (fsync(fd) && errno != EINVAL)) {
		close(fd);
		return false;
	}
	return !close(fd);
}

static mode_t new_file_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

static int replace_file(const char *path, mode_t mode, const void *data, size_t size)
{
	char *resolved = realpath(path, NULL);
	const char *target = resolved ?: path;
	char *temporary = format_text("%s.XXXXXX", target);
	int fd = mkstemp(temporary);
	int ret = 0;

	if (fd < 0) {
		ret = fail_errno("cannot write %s", path);
	} else {
		/* The Pi's boot partition is FAT, which has no modes to set. */
		fchmod(fd, mode);
		if (!write_and_close(fd, data, size) || rename(temporary, target)) {
			ret = fail_errno("cannot write %s", path);
			unlink(temporary);
		}
	}
	free(temporary);
	free(resolved);
	return ret;
}

int file_write(const char *path, const void *data, size_t size)
{
	struct stat info;
	int fd;

	if (!strcmp(path, "-")) {
		if (fwrite(data, 1, size, stdout) != size || fflush(stdout))
			return fail_errno("cannot write standard output");
		return 0;
	}
	if (stat(path, &info))
		return replace_file(path, new_file_mode(), data, size);
	if (S_ISREG(info.st_mode))
		return replace_file(path, info.st_mode & 0777, data, size);

	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || !write_and_close(fd, data, size))
		return fail_errno("cannot write %s", path);
	return 0;
}

struct gatherer {
	struct file_data *file;
	size_t room;
};

static ssize_t gather(void *cookie, const char *data, size_t size)
{
	struct gatherer *gatherer = cookie;
	struct file_data *file = gatherer->file;

	if (file->size + size > gatherer->room) {
		gatherer->room = max(file->size + size, 2 * gatherer->room);
		file->data = must(realloc(file->data, gatherer->room + 1));
	}
	memcpy(file->data + file->size, data, size);
	file->size += size;
	file->data[file->size] = '\0';
	return size;
}

static int end_gathering(void *cookie)
{
	free(cookie);
	return 0;
}

FILE *file_gather(struct file_data *file)
{
	static const cookie_io_functions_t functions = { .write = gather, .close = end_gathering };
	struct gatherer *gatherer = must(calloc(1, sizeof(*gatherer)));
	FILE *stream = must(fopencookie(gatherer, "w", functions));

	/* Or the exit for lack of memory would flush the buffer, and so come back to gather(). */
	setbuf(stream, NULL);
	gatherer->file = file;
	file->data = must(calloc(1, 1));
	file->size = 0;
	return stream;
}

int file_read_value(char *value, size_t size, const char *format, ...)
{
	char path[PATH_MAX];
	ssize_t length;
	va_list args;
	int fd;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	value[0] = '\0';
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	length = read(fd, value, size - 1);
	if (length < 0)
		length = -errno;
	close(fd);
	if (length < 0)
		return length;

	if (length && value[length - 1] == '\n')
		length--;
	value[length] = '\0';
	return 0;
}
