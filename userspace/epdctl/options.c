// SPDX-License-Identifier: GPL-2.0
/* Turning the values of options into numbers and choices. */
#include <strings.h>

#include "command.h"

#define MAX_SIDE	16384

const char *option_text(const struct invocation *call, const char *name)
{
	for (unsigned int i = call->option_count; i--;)
		if (!strcmp(call->options[i].name, name))
			return call->options[i].value;
	return NULL;
}

bool parse_long(const char *text, long *number)
{
	char *end;

	errno = 0;
	*number = strtol(text, &end, 10);
	return end != text && !*end && !errno;
}

int option_long(const struct invocation *call, const char *name, long low, long high,
		long *number)
{
	const char *text = option_text(call, name);

	if (text && (!parse_long(text, number) || *number < low || *number > high))
		return fail_usage("--%s is '%s'; give a whole number from %ld to %ld",
				  name, text, low, high);
	return 0;
}

int option_double(const struct invocation *call, const char *name, double low, double high,
		  double *number)
{
	const char *text = option_text(call, name);
	char *end;

	if (!text)
		return 0;

	*number = strtod(text, &end);
	if (end == text || *end || !(*number >= low && *number <= high))
		return fail_usage("--%s is '%s'; give a number from %g to %g",
				  name, text, low, high);
	return 0;
}

int option_choice(const struct invocation *call, const char *name, const char *const *choices,
		  int *index)
{
	const char *text = option_text(call, name);
	char list[512] = "";

	if (!text)
		return 0;

	for (int i = 0; choices[i]; i++) {
		size_t used = strlen(list);

		if (!strcasecmp(text, choices[i])) {
			*index = i;
			return 0;
		}
		snprintf(list + used, sizeof(list) - used, " %s", choices[i]);
	}
	return fail_usage("--%s is '%s'; give one of:%s", name, text, list);
}

int option_size(const struct invocation *call, const char *name, unsigned int *width,
		unsigned int *height)
{
	const char *text = option_text(call, name);
	long across, down;
	char *end;

	if (!text)
		return 0;

	across = strtol(text, &end, 10);
	if ((*end != 'x' && *end != 'X') || !parse_long(end + 1, &down) ||
	    min(across, down) < 1 || max(across, down) > MAX_SIDE)
		return fail_usage("--%s is '%s'; give a size such as 800x600, each side 1 to %d",
				  name, text, MAX_SIDE);
	*width = across;
	*height = down;
	return 0;
}
