// SPDX-License-Identifier: GPL-2.0
/* Writing a LUT in the format that the user asked for. */
#include "lut/lut.h"

const char *const lut_output_formats[] = { "text", "firmware", "c", "python", "csv", NULL };

/* A NULL format is one that is only read; text under such a name would mislead. */
static const struct {
	const char *extension;
	const char *format;
} extensions[] = {
	{ ".bin", "firmware" },
	{ ".fw", "firmware" },
	{ ".c", "c" },
	{ ".h", "c" },
	{ ".py", "python" },
	{ ".csv", "csv" },
	{ ".wbf", NULL },
	{ ".iwf", NULL },
	{ ".json", NULL },
};

static const char *format_of(const char *path)
{
	const char *extension = strrchr(path, '.') ?: "";

	for (size_t i = 0; i < ARRAY_SIZE(extensions); i++)
		if (!strcasecmp(extension, extensions[i].extension))
			return extensions[i].format;
	return "text";
}

struct file_data lut_seal(unsigned int kind, const void *payload, size_t size)
{
	struct file_data file = { .data = must(malloc(LUT_HEADER_SIZE + size)) };

	memcpy(file.data + LUT_HEADER_SIZE, payload, size);
	file.size = lut_file_seal(file.data, kind, size);
	return file;
}

static int render(const struct lut *lut, const char *format, const struct lut_options *options,
		  struct file_data *file)
{
	FILE *out = file_gather(file);
	int ret = 0;

	if (!strcmp(format, "text"))
		lut->kind->write_text(lut, out);
	else if (lut->kind->write_listing)
		ret = lut->kind->write_listing(lut, options, format, out);
	else
		ret = fail_usage("%s cannot be written as %s; use text or firmware",
				 lut->kind->noun, format);
	fclose(out);
	return ret;
}

int lut_write(const struct lut *lut, const char *path, const char *format,
	      const struct lut_options *options)
{
	struct file_data file = {};
	int ret;

	format = format ?: format_of(path);
	if (!format)
		return fail_usage("%s: that format is only read; end the name in .lut or .bin",
				  path);

	if (!strcmp(format, "firmware"))
		ret = lut->kind->pack(lut, &file);
	else
		ret = render(lut, format, options, &file);
	ret = ret ?: file_write(path, file.data, file.size);
	free(file.data);
	return ret;
}
