// SPDX-License-Identifier: GPL-2.0
/* Finding each table's values among a listing's tokens. */
#include "formats/listing.h"

#define TABLE_SIZE	RAWPANEL_SEGMENT_TABLE_SIZE
#define NEARLY_A_TABLE	(TABLE_SIZE - 2)
#define DIGITS		"0123456789"
#define OPENERS		"{[("
#define CLOSERS		"}])"
#define ROW_GAPS	",;|\"':=\\" OPENERS CLOSERS
#define NAME_ADVICE	"name it vcom, kk, kw, wk or ww, or start it with its command byte"

static bool is_mark(const struct token *token, const char *marks)
{
	return token->type == TOKEN_MARK && strchr(marks, token->text[0]);
}

static bool found_any(const struct listing *listing)
{
	for (int i = 0; i < RAWPANEL_SEGMENT_TABLES; i++)
		if (listing->tables[i].line)
			return true;
	return false;
}

static void add_value(struct listed_table *table, const struct token *token)
{
	if (table->count < ARRAY_SIZE(table->values))
		table->values[table->count] = token;
	table->count++;
}

static int add_table(struct listing *listing, int index, const struct listed_table *table)
{
	if (listing->tables[index].count)
		return listing_error(listing, table->line,
				     "a second %s table; the first is on line %u. Keep one set in the file",
				     segment_table_names[index], listing->tables[index].line);
	listing->tables[index] = *table;
	return 0;
}

static int refuse_value(const struct listing *listing, const struct token *token, int index)
{
	return listing_error(listing, token->line, "'%s' in %s is not a number", token->text,
			     segment_table_names[index]);
}

/* A table with no name is known by its command byte. */
static int table_by_command(const struct listed_table *table)
{
	return table->count == TABLE_SIZE + 1 ? listing_command_table(table->values[0]) : -1;
}

static bool is_byte_string(const struct token *token)
{
	return !strcasecmp(token->text, "b") && is_mark(token + 1, "\"'");
}

/* Where the list starts that follows the mark @assign, or NULL if none does. */
static const struct token *list_after(const struct token *assign)
{
	const struct token *token = assign + 1;

	if (is_mark(token, "{["))
		return token;
	if (is_mark(assign, ":"))
		return NULL;
	if (is_byte_string(token))
		return token;

	/* bytes(...) and its like. */
	token += token->type == TOKEN_WORD;
	if (is_mark(token, "(") && (token[1].type == TOKEN_NUMBER || is_mark(token + 1, OPENERS) ||
				    is_byte_string(token + 1)))
		return token;
	return NULL;
}

/* Moves @at to the list's last token and returns true, or to one that cannot be in a list. */
static bool gather_list(const struct token **at, struct listed_table *table)
{
	for (int depth = 0;; ++*at) {
		const struct token *token = *at;

		if (token->type == TOKEN_NUMBER)
			add_value(table, token);
		else if (!is_mark(token, OPENERS CLOSERS ",\"'\\") && !is_byte_string(token))
			return false;

		depth += is_mark(token, OPENERS) - is_mark(token, CLOSERS);
		if (depth <= 0 && (is_mark(token, CLOSERS) || token[1].line != token->line))
			return true;
	}
}

/* Takes the list at @at, which it leaves before the first token that it has not used. */
static int take_list(struct listing *listing, const struct token **at, int index, u32 *unnamed_line)
{
	struct listed_table table = { .line = (*at)->line };

	if (!gather_list(at, &table)) {
		const struct token *stray = (*at)--;

		if (index >= 0 && stray->type == TOKEN_END)
			return listing_error(listing, table.line, "the file ends inside %s",
					     segment_table_names[index]);
		return index < 0 ? 0 : refuse_value(listing, stray, index);
	}

	/* MicroPython drivers name their commands so: LUT_KK = const(0x21). */
	if (table.count == 1 && listing_command_table(table.values[0]) == index)
		return 0;

	index = index < 0 ? table_by_command(&table) : index;
	if (index < 0 && table.count == TABLE_SIZE)
		*unnamed_line = table.line;
	return index < 0 ? 0 : add_table(listing, index, &table);
}

/* In code, only what is assigned counts; array sizes and other statements do not. */
static int find_in_code(struct listing *listing, const struct token *token)
{
	const struct token *name = NULL, *list;
	u32 unnamed_line = 0;

	for (; token->type != TOKEN_END; token++) {
		if (token->table >= 0)
			name = token;
		else if (name && (is_mark(token, ";,") ||
				  (token->line != name->line && !is_mark(token, "="))))
			name = NULL;

		list = is_mark(token, "=:") ? list_after(token) : NULL;
		if (!list)
			continue;
		if (take_list(listing, &list, name ? name->table : -1, &unnamed_line))
			return FAILED;
		token = list;
		name = NULL;
	}

	listing->is_code = found_any(listing);
	if (listing->is_code && unnamed_line)
		warning("%s:%u: a list of 15 values is left out; if it is a table, " NAME_ADVICE,
			listing->name, unnamed_line);
	return 0;
}

/**
 * struct row - a line, as a label, a run of numbers, and whatever follows
 * @table: the table that the label names, or -1
 * @last_word: the label's last token, or NULL if there is no label
 * @ends_in_name: the label ends with that name, as a title that mentions one does not
 * @run: the numbers
 * @streak: how many numbers have come since the last word
 * @longest: the most that @streak has been
 * @rest: the first token after it that is no separator, or NULL
 * @end: the next line's first token
 */
struct row {
	int table;
	const struct token *last_word;
	bool ends_in_name;
	struct listed_table run;
	size_t streak, longest;
	const struct token *rest, *end;
};

static void add_to_label(struct row *row, const struct token *word)
{
	if (word->table >= 0)
		row->ends_in_name = row->table < 0 || row->table == word->table;
	else if (strcasecmp(word->text, "lut") && strcasecmp(word->text, "table"))
		row->ends_in_name = false;

	if (row->table < 0)
		row->table = word->table;
	row->last_word = word;
	row->run.count = 0;
}

static struct row parse_row(const struct token *token)
{
	struct row row = { .table = -1, .run.line = token->line };

	for (; token->line == row.run.line; token++) {
		/* A row's number or a command byte may stand before the name. */
		bool before_name = token->table >= 0 && row.table < 0 && row.run.count <= 2;

		if (is_mark(token, ROW_GAPS))
			continue;
		row.streak = token->type == TOKEN_NUMBER ? row.streak + 1 : 0;
		row.longest = max(row.longest, row.streak);
		if (row.rest)
			continue;

		if (token->type == TOKEN_NUMBER)
			add_value(&row.run, token);
		else if (!row.run.count || before_name)
			add_to_label(&row, token);
		else
			row.rest = token;
	}
	row.end = token;
	return row;
}

/* The table that rows are being added to. */
struct open_table {
	int index;
	struct listed_table table;
};

static int close_table(struct listing *listing, struct open_table *open)
{
	int index = open->index;

	open->index = -1;
	if (index < 0)
		return 0;

	/* A name with no values is a heading if the table is elsewhere, and a fault if not. */
	if (!open->table.count && listing->tables[index].line)
		return 0;
	return add_table(listing, index, &open->table);
}

static int extend_table(struct listing *listing, struct open_table *open, const struct row *row)
{
	struct listed_table *table = &open->table;
	bool command;

	for (size_t i = 0; i < row->run.count; i++)
		add_value(table, row->run.values[min(i, TABLE_SIZE)]);
	if (!row->rest)
		return 0;

	/* A note may follow a whole table. */
	command = listing_command_table(table->values[0]) == open->index;
	if (table->count < TABLE_SIZE + command)
		return refuse_value(listing, row->rest, open->index);
	return close_table(listing, open);
}

/* Column numbers, as a sheet's header has them. */
static bool counts_up(const struct listed_table *run)
{
	for (size_t i = 1; i < TABLE_SIZE; i++)
		if (strtol(run->values[i]->text, NULL, 10) - 1 !=
		    strtol(run->values[i - 1]->text, NULL, 10))
			return false;
	return true;
}

/* Whether a row that belongs to no table looks too much like values to pass for a title. */
static bool is_stray(const struct listing *listing, const struct row *row)
{
	if (row->longest >= NEARLY_A_TABLE)
		return row->run.count < TABLE_SIZE || !counts_up(&row->run);
	return !row->last_word && !row->rest && row->run.count >= RAWPANEL_SEGMENT_PHASE_SIZE &&
	       found_any(listing);
}

static int take_row(struct listing *listing, struct open_table *open, const struct row *row)
{
	bool whole = row->run.count >= TABLE_SIZE;
	bool named = row->table >= 0 && (whole || row->ends_in_name);
	bool waiting = open->index >= 0 && open->table.count < TABLE_SIZE;
	int index = named ? row->table : table_by_command(&row->run);

	if (!row->last_word && !row->run.count)
		return 0;
	if (!row->last_word && open->index >= 0 && (waiting || (index < 0 && !row->rest)))
		return extend_table(listing, open, row);

	/* The first value is mistyped, and so was taken for part of the label. */
	if (row->table >= 0 && !named && row->run.count >= NEARLY_A_TABLE)
		return refuse_value(listing, row->last_word, row->table);

	if (close_table(listing, open))
		return FAILED;
	if (index < 0 && is_stray(listing, row))
		return listing_error(listing, row->run.line,
				     "a row of %zu values belongs to no table; " NAME_ADVICE,
				     row->longest);
	if (index < 0)
		return 0;

	*open = (struct open_table) { index, { .line = row->run.line } };
	return extend_table(listing, open, row);
}

static int find_in_rows(struct listing *listing, const struct token *token)
{
	struct open_table open = { .index = -1 };

	while (token->type != TOKEN_END) {
		struct row row = parse_row(token);

		if (take_row(listing, &open, &row))
			return FAILED;
		token = row.end;
	}
	return close_table(listing, &open);
}

static int find_tables(struct listing *listing, const struct token *tokens)
{
	if (find_in_code(listing, tokens) || (!listing->is_code && find_in_rows(listing, tokens)))
		return FAILED;
	if (!found_any(listing))
		return fail("%s: holds no waveform, gamma curve or HT16E07 table; for one, %s",
			    listing->name, NAME_ADVICE);
	return 0;
}

static int listing_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct listing listing = { .name = text->name };
	struct token *tokens = listing_tokenise(text);
	int ret = text->failed ? FAILED : find_tables(&listing, tokens);

	ret = ret ?: listing_to_bytes(&listing, options->base, lut);
	free(tokens);
	return ret;
}

/* Any row with a digit may be a listing's, so this is the format of last resort. */
static unsigned int listing_vote(const char *row)
{
	unsigned int numbers = 0;

	for (const char *at = row; (at = strpbrk(at, DIGITS)); at += strspn(at, DIGITS "."))
		numbers++;
	if (numbers >= NEARLY_A_TABLE || strcasestr(row, "0x") || strstr(row, "= {") ||
	    strstr(row, "= ["))
		return VOTE_STRONG;
	return numbers ? VOTE_POSSIBLE : 0;
}

const struct lut_text_format listing_format = {
	.name = "listing",
	.max_size = LISTING_MAX_SIZE,
	.vote = listing_vote,
	.read = listing_read,
};
