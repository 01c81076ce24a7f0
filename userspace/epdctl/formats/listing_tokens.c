// SPDX-License-Identifier: GPL-2.0
/* Cutting a listing into words, numbers and marks, and knowing the tables' names. */
#include <ctype.h>

#include "formats/listing.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define NO_COLOUR	(-1)

/**
 * struct scanner - the state between tokens
 * @tokens: those so far
 * @count: how many
 * @room: how many fit
 * @closer: what ends the comment that is open, or NULL
 * @old_colour: 0 after "black" and 1 after "white", until a second colour makes a name
 */
struct scanner {
	struct token *tokens;
	size_t count, room;
	const char *closer;
	int old_colour;
};

/* A name too common to count by itself counts in a word that also says "lut". */
static const struct {
	const char *name;
	int table;
	bool common;
} aliases[] = {
	{ "vcom", RAWPANEL_SEGMENT_VCOM },
	{ "com", RAWPANEL_SEGMENT_VCOM, true },
	{ "v", RAWPANEL_SEGMENT_VCOM, true },
	{ "c", RAWPANEL_SEGMENT_VCOM, true },
	{ "kk", RAWPANEL_SEGMENT_KK },
	{ "bb", RAWPANEL_SEGMENT_KK },
	{ "blackblack", RAWPANEL_SEGMENT_KK },
	{ "kw", RAWPANEL_SEGMENT_KW },
	{ "bw", RAWPANEL_SEGMENT_KW },
	{ "blackwhite", RAWPANEL_SEGMENT_KW },
	{ "wk", RAWPANEL_SEGMENT_WK },
	{ "wb", RAWPANEL_SEGMENT_WK },
	{ "whiteblack", RAWPANEL_SEGMENT_WK },
	{ "ww", RAWPANEL_SEGMENT_WW },
	{ "whitewhite", RAWPANEL_SEGMENT_WW },
};

static bool part_is(const char *part, size_t length, const char *word)
{
	return length == strlen(word) && !strncasecmp(part, word, length);
}

/* A part is a run of letters, which also ends where a capital follows a small letter. */
static size_t part_length(const char *part, const char *end)
{
	size_t length = 0;

	while (part + length < end && isalpha((unsigned char)part[length]) &&
	       !(length && islower((unsigned char)part[length - 1]) &&
		 isupper((unsigned char)part[length])))
		length++;
	return length;
}

static int colour_of(const char *part, size_t length, bool initials)
{
	if (part_is(part, length, "black") || (initials && length == 1 && strchr("kKbB", *part)))
		return 0;
	if (part_is(part, length, "white") || (initials && length == 1 && strchr("wW", *part)))
		return 1;
	return NO_COLOUR;
}

static int table_of(const char *word, size_t size, int *old_colour)
{
	bool says_lut = false, initials = size == 3 && word[1] == '2';
	const char *end = word + size;
	int weak = -1;
	size_t length;

	for (const char *part = word; part + 3 <= end; part++)
		says_lut |= !strncasecmp(part, "lut", 3);

	for (const char *part = word; part < end; part += max(length, 1)) {
		int colour;

		length = part_length(part, end);
		if (length > 3 && !strncasecmp(part, "lut", 3)) {
			part += 3;
			length -= 3;
		}

		for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
			if (!part_is(part, length, aliases[i].name))
				continue;
			if (!aliases[i].common || part_is(word, size, "com"))
				return aliases[i].table;
			weak = aliases[i].table;
		}

		colour = colour_of(part, length, says_lut || initials);
		if (colour != NO_COLOUR && *old_colour != NO_COLOUR) {
			colour += RAWPANEL_SEGMENT_KK + 2 * *old_colour;
			*old_colour = NO_COLOUR;
			return colour;
		}
		if (colour != NO_COLOUR)
			*old_colour = colour;
	}
	return says_lut ? weak : -1;
}

int listing_table_named(const char *name)
{
	int old_colour = NO_COLOUR;

	return table_of(name, strcspn(name, " \t"), &old_colour);
}

static struct token *add_token(struct scanner *scanner, u32 line, enum token_type type,
			       const char *text, size_t length)
{
	struct token *token;

	if (scanner->count == scanner->room) {
		scanner->room = scanner->room * 2 + 256;
		scanner->tokens = must(reallocarray(scanner->tokens, scanner->room,
						    sizeof(*token)));
	}
	token = &scanner->tokens[scanner->count++];
	*token = (struct token) { line, type, -1 };
	memcpy(token->text, text, min(length, sizeof(token->text) - 1));
	return token;
}

static bool in_word(char character)
{
	return isalnum((unsigned char)character) || character == '_' || character & 0x80;
}

/* "C5", "FFh" or "Ah", which only their letters tell from a word. */
static bool is_lettered_hex(const char *word, size_t length)
{
	size_t digits = strspn(word, HEX_DIGITS);

	if (digits == length)
		return length == 2;
	return digits && digits <= 2 && digits + 1 == length && tolower(word[digits]) == 'h';
}

/* Returns how many characters the token takes. */
static size_t scan_token(struct scanner *scanner, u32 line, const char *at)
{
	bool number = isdigit((unsigned char)at[*at == '-']);
	size_t length = number;

	/* A byte of a Python string. */
	if (at[0] == '\\' && at[1] == 'x' && isxdigit((unsigned char)at[2]) &&
	    isxdigit((unsigned char)at[3])) {
		add_token(scanner, line, TOKEN_NUMBER, at, 4)->text[0] = '0';
		return 4;
	}

	while (in_word(at[length]) || (number && at[length] == '.'))
		length++;

	if (!length)
		add_token(scanner, line, TOKEN_MARK, at, ++length);
	else if (number || is_lettered_hex(at, length))
		add_token(scanner, line, TOKEN_NUMBER, at, length);
	else
		add_token(scanner, line, TOKEN_WORD, at, length)->table =
			table_of(at, length, &scanner->old_colour);
	return length;
}

/* Returns the length of the block comment's opener at @at, or 0. */
static size_t open_comment(struct scanner *scanner, const char *at)
{
	static const char *const pairs[][2] = {
		{ "/*", "*/" }, { "\"\"\"", "\"\"\"" }, { "'''", "'''" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		if (!strncmp(at, pairs[i][0], strlen(pairs[i][0]))) {
			scanner->closer = pairs[i][1];
			return strlen(pairs[i][0]);
		}
	}
	return 0;
}

static void scan_line(struct scanner *scanner, u32 line, const char *at)
{
	scanner->old_colour = NO_COLOUR;

	while (*at) {
		if (scanner->closer && !strncmp(at, scanner->closer, strlen(scanner->closer))) {
			at += strlen(scanner->closer);
			scanner->closer = NULL;
		} else if (scanner->closer || isblank((unsigned char)*at)) {
			at++;
		} else if (*at == '#' || !strncmp(at, "//", 2)) {
			at += strlen(at);
		} else {
			at += open_comment(scanner, at) ?: scan_token(scanner, line, at);
		}
	}
}

struct token *listing_tokenise(struct text *text)
{
	struct scanner scanner = {};
	char *line;

	while ((line = text_line(text)))
		scan_line(&scanner, text->line, line);
	if (scanner.closer)
		text_error(text, "the file ends inside a comment, which needs %s", scanner.closer);

	add_token(&scanner, 0, TOKEN_END, "", 0);
	return scanner.tokens;
}
