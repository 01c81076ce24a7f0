// SPDX-License-Identifier: GPL-2.0
/* The line that names the kind and the version of our own text forms. */
#include "formats/lut_formats.h"

#define TEXT_FORM_VERSION	1
#define GAP			"%*[ \t,;|\"]"

void signature_write(const struct lut_kind *kind, FILE *out)
{
	fprintf(out, "epdctl %s %d\n", kind->name, TEXT_FORM_VERSION);
}

bool signature_opens(const char *row)
{
	return !strncasecmp(row, "epdctl", 6);
}

bool signature_matches(const struct lut_kind *kind, const char *row)
{
	char name[16];

	return signature_opens(row) &&
	       sscanf(row + 6, GAP "%15[a-zA-Z0-9]", name) == 1 && !strcasecmp(name, kind->name);
}

int signature_check(struct text *text, const char *row)
{
	unsigned int version;

	if (sscanf(row + 6, GAP "%*[a-zA-Z0-9]" GAP "%9u", &version) != 1 ||
	    version != TEXT_FORM_VERSION)
		return text_error(text, "'%.40s': this epdctl knows version %d only", row,
				  TEXT_FORM_VERSION);
	return 0;
}
