// SPDX-License-Identifier: GPL-2.0
/* A listing's values as bytes. "45" is never guessed: the file or the user must tell its base. */
#include <ctype.h>
#include <limits.h>

#include "formats/fields.h"
#include "formats/listing.h"

#define TABLE_SIZE	RAWPANEL_SEGMENT_TABLE_SIZE
#define NOT_A_BYTE	(-1)

/* What a value comes to if bare numbers are hex, and if they are decimal. */
struct readings {
	int hex;
	int decimal;
};

/* The first value that can only be hex, only be decimal, be either; and one like "05". */
struct evidence {
	const struct token *hex, *decimal, *either, *padded;
};

static int byte_of(const char *digits, size_t length, int base)
{
	char *end;
	long value = strtol(digits, &end, base);

	if (!isxdigit((unsigned char)*digits) || end != digits + length || value > UCHAR_MAX)
		return NOT_A_BYTE;
	return value;
}

static struct readings read_bare(const char *text, size_t length)
{
	long whole;

	/* A spreadsheet may have made "45.0" of either kind. */
	if (strchr(text, '.') && field_long(text, 0, UCHAR_MAX, &whole))
		length = strcspn(text, ".");
	return (struct readings) { byte_of(text, length, 16), byte_of(text, length, 10) };
}

static struct readings read_value(const struct token *token)
{
	const char *text = token->text;
	size_t length = strlen(text);
	int value = NOT_A_BYTE;

	if (length == sizeof(token->text) - 1)
		return (struct readings) { value, value };

	/* C's suffix. */
	if (tolower(text[length - 1]) == 'u')
		length--;

	if (!strncasecmp(text, "0x", 2))
		value = byte_of(text + 2, length - 2, 16);
	else if (tolower(text[length - 1]) == 'h')
		value = byte_of(text, length - 1, 16);
	else if (!strncasecmp(text, "0b", 2) && length > 2)
		value = byte_of(text + 2, length - 2, 2);
	else
		return read_bare(text, length);
	return (struct readings) { value, value };
}

int listing_command_table(const struct token *token)
{
	struct readings readings = read_value(token);

	for (int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++)
		if (readings.hex == LISTING_FIRST_COMMAND + table ||
		    readings.decimal == LISTING_FIRST_COMMAND + table)
			return table;
	return -1;
}

static int check_length(const struct listing *listing, int index)
{
	const struct listed_table *table = &listing->tables[index];
	bool command = table->count && listing_command_table(table->values[0]) == index;

	if (table->count == TABLE_SIZE || (command && table->count == TABLE_SIZE + 1))
		return 0;
	if (table->count == TABLE_SIZE + 1)
		return listing_error(listing, table->line,
				     "%s has 16 values, and the first, %s, is not its command byte %02Xh; a table has 15",
				     segment_table_names[index], table->values[0]->text,
				     LISTING_FIRST_COMMAND + index);
	return listing_error(listing, table->line, "%s has %zu values%s; a table has 15",
			     segment_table_names[index], table->count - command,
			     command ? " after its command byte" : "");
}

static int weigh(const struct listing *listing, int index, struct evidence *evidence)
{
	const struct listed_table *table = &listing->tables[index];

	for (size_t i = 0; i < min(table->count, ARRAY_SIZE(table->values)); i++) {
		const struct token *token = table->values[i];
		struct readings value = read_value(token);

		if (value.hex == NOT_A_BYTE && value.decimal == NOT_A_BYTE)
			return listing_error(listing, token->line,
					     "'%s' in %s is not a byte, 0 to 255 or 00h to FFh",
					     token->text, segment_table_names[index]);

		/* A command byte has one right reading. */
		if (!i && table->count > TABLE_SIZE && value.hex != value.decimal) {
			if (value.hex == LISTING_FIRST_COMMAND + index)
				value.decimal = NOT_A_BYTE;
			else
				value.hex = NOT_A_BYTE;
		}

		if (value.decimal == NOT_A_BYTE)
			evidence->hex = evidence->hex ?: token;
		else if (value.hex == NOT_A_BYTE)
			evidence->decimal = evidence->decimal ?: token;
		else if (value.hex != value.decimal)
			evidence->either = evidence->either ?: token;
		if (token->text[0] == '0' && token->text[1] &&
		    !token->text[strspn(token->text, "0123456789")])
			evidence->padded = evidence->padded ?: token;
	}
	return 0;
}

/* Returns 16, 10 or FAILED. */
static int settle_base(const struct listing *listing, const struct evidence *evidence, int base)
{
	const struct token *hex = evidence->hex, *decimal = evidence->decimal;

	if (hex && decimal)
		return listing_error(listing, max(hex->line, decimal->line),
				     "'%s' on line %u can only be hex, but '%s' on line %u only decimal; mark hex values as 0x4A or 4Ah",
				     hex->text, hex->line, decimal->text, decimal->line);
	if (hex && base == 10)
		return listing_error(listing, hex->line, "'%s' cannot be decimal", hex->text);
	if (decimal && base == 16)
		return listing_error(listing, decimal->line, "'%s' cannot be hex", decimal->text);
	if (base || hex)
		return base ?: 16;

	/* In code, "05" is octal, so whoever wrote it was not following the language. */
	if (decimal || !evidence->either || (listing->is_code && !evidence->padded))
		return 10;
	return listing_error(listing, evidence->either->line,
			     "'%s' could be hex or decimal; say which with --hex or --decimal, or mark the values as 0x4A or 4Ah",
			     evidence->either->text);
}

/*
 * Fifteen values that start with the command byte may be a table that lacks one.
 * The other tables tell; a lone array is taken as it stands.
 */
static int check_first_byte(const struct listing *listing, const struct lut *lut, int index)
{
	bool others_have = false, others_lack = listing->is_code;

	if (listing->tables[index].count != TABLE_SIZE ||
	    lut->segment.sets[0].tables[index][0] != LISTING_FIRST_COMMAND + index)
		return 0;

	for (int i = 0; i < RAWPANEL_SEGMENT_TABLES; i++) {
		others_have |= listing->tables[i].count > TABLE_SIZE;
		others_lack |= listing->tables[i].count == TABLE_SIZE &&
			       lut->segment.sets[0].tables[i][0] != LISTING_FIRST_COMMAND + i;
	}
	if (others_lack && !others_have)
		return 0;
	return listing_error(listing, listing->tables[index].line,
			     "%s has 14 values after its command byte; a table has 15. If %02Xh is a value, put the command byte before it",
			     segment_table_names[index], LISTING_FIRST_COMMAND + index);
}

static void convert(const struct listed_table *table, int base, u8 *bytes)
{
	for (size_t i = 0; i < TABLE_SIZE; i++) {
		struct readings value = read_value(table->values[table->count - TABLE_SIZE + i]);

		bytes[i] = base == 16 ? value.hex : value.decimal;
	}
}

int listing_to_bytes(const struct listing *listing, unsigned int wanted_base, struct lut *lut)
{
	struct evidence evidence = {};
	int base;

	for (int i = 0; i < RAWPANEL_SEGMENT_TABLES; i++)
		if (listing->tables[i].line &&
		    (weigh(listing, i, &evidence) || check_length(listing, i)))
			return FAILED;

	base = settle_base(listing, &evidence, wanted_base);
	if (base < 0)
		return FAILED;

	lut->kind = &segment_kind;
	lut->segment.count = 1;
	lut->segment.sets[0].from_c = RAWPANEL_SEGMENT_COLDEST;
	for (int i = 0; i < RAWPANEL_SEGMENT_TABLES; i++) {
		if (listing->tables[i].line) {
			convert(&listing->tables[i], base, lut->segment.sets[0].tables[i]);
			lut->tables_given |= BIT(i);
		}
	}

	for (int i = 0; i < RAWPANEL_SEGMENT_TABLES; i++)
		if (check_first_byte(listing, lut, i))
			return FAILED;
	return 0;
}
