/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A listing is HT16E07 tables as plain bytes: the datasheet's table, C arrays,
 * Python lists or spreadsheet rows. It is read in three steps: into tokens,
 * those into each table's values, and those into bytes.
 */
#ifndef EPDCTL_FORMATS_LISTING_H
#define EPDCTL_FORMATS_LISTING_H

#include "formats/lut_formats.h"

#define LISTING_MAX_SIZE	(1 << 20)
#define LISTING_FIRST_COMMAND	0x20

enum token_type {
	TOKEN_END,	/* follows the last token */
	TOKEN_WORD,
	TOKEN_NUMBER,	/* or a mistyped one */
	TOKEN_MARK,	/* one character of punctuation */
};

/**
 * struct token - a piece of a listing; comments make none
 * @line: where it stands; 0 for TOKEN_END
 * @type: an &enum token_type
 * @table: the table that a word names, else -1
 * @text: as written, cut to fit
 */
struct token {
	u32 line;
	u8 type;
	s8 table;
	char text[26];
};

/**
 * struct listed_table - one table's values, maybe with its command byte in front
 * @line: where it starts; 0 if the file lacks it
 * @count: how many values the file has
 * @values: the first of them
 */
struct listed_table {
	u32 line;
	size_t count;
	const struct token *values[RAWPANEL_SEGMENT_TABLE_SIZE + 1];
};

/**
 * struct listing - what has been found in a file
 * @name: the file's name
 * @is_code: the tables are arrays or lists, whose language has bare numbers in decimal
 * @tables: by their index
 */
struct listing {
	const char *name;
	bool is_code;
	struct listed_table tables[RAWPANEL_SEGMENT_TABLES];
};

#define listing_error(listing, line, format, ...) \
	fail("%s:%u: " format, (listing)->name, line, ##__VA_ARGS__)

/* Return: the table that a name such as LUTV, lut_kw_full or BlackWhite stands for, or -1. */
int listing_table_named(const char *name);

/* Return: the tokens, which the caller frees; a fault sets &text.failed. */
struct token *listing_tokenise(struct text *text);

/* Return: the table whose command byte @token can be, or -1. */
int listing_command_table(const struct token *token);

/**
 * listing_to_bytes() - settle the notation, check the lengths and fill in a LUT
 * @listing: at least one table
 * @base: as in &struct lut_options
 * @lut: the result
 *
 * Return: 0 or FAILED.
 */
int listing_to_bytes(const struct listing *listing, unsigned int base, struct lut *lut);

#endif
