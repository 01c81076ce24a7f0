// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "decode/listing.h"
#include "json_out.h"
#include "safe_text.h"

static void gather_line(struct model_sink *sink, const void *data, size_t size)
{
	struct listing *listing = (struct listing *)sink;

	for (const char *byte = data; size--; byte++) {
		if (*byte == '\n') {
			listing->line[listing->line_length] = '\0';
			listing->line_length = 0;
			listing->take_line(listing, listing->line);
		} else if (listing->line_length < sizeof(listing->line) - 1) {
			listing->line[listing->line_length++] = *byte;
		}
	}
}

static double capture_seconds(const struct listing *listing, u64 model_ns)
{
	return ((s64)model_ns + listing->replay->offset_ns) / 1e9;
}

/* Print a piece of the document, and free it. */
static void put_json(const char *before, struct json_object *value)
{
	printf("%s%s", before, json_object_to_json_string_ext(value, JSON_C_TO_STRING_PLAIN));
	json_object_put(value);
}

static void add_seconds(struct json_object *object, const char *key, double seconds)
{
	char text[32];

	snprintf(text, sizeof(text), "%.9f", seconds);
	json_add(object, key, must(json_object_new_double_s(seconds, text)));
}

static void add_value(struct json_object *object, const char *key, char *value)
{
	char *end;
	s64 number = strtoll(value, &end, 0);

	if (!strcmp(key, "data")) {
		struct json_object *bytes = json_add_array(object, key);

		while (value)
			json_add_int(bytes, NULL, strtol(strsep(&value, ","), NULL, 0));
	} else if (end != value && !*end) {
		json_add_int(object, key, number);
	} else {
		json_add_string(object, key, value);
	}
}

/* An event is "KIND [NAME] [KEY=VALUE]...", or has free text after its name. */
static struct json_object *event_object(double seconds, char *text)
{
	struct json_object *event = must(json_object_new_object());

	add_seconds(event, "time_s", seconds);
	json_add_string(event, "text", text);
	json_add_string(event, "event", strsep(&text, " "));
	if (text && text[strcspn(text, "= ")] != '=')
		json_add_string(event, "name", strsep(&text, ": "));

	while (text && text[strcspn(text, "= ")] == '=') {
		char *value = strsep(&text, " "), *key = strsep(&value, "=");

		add_value(event, key, value);
	}
	return event;
}

static bool is_worn_out(const struct model *model, const char *text)
{
	char name[MODEL_TEXT_SIZE];
	int rule;

	if (sscanf(text, "violation %159[^:]", name) != 1)
		return false;

	rule = model_find_rule(model->config.type, name);
	return rule >= 0 && model->violations[rule].count > LISTING_MAX_REPEATS;
}

static void take_event(struct listing *listing, char *line)
{
	char *text;
	double seconds = capture_seconds(listing, strtoull(line, &text, 10));

	text += strspn(text, " ");
	if (listing->summary || is_worn_out(listing->replay->model, text))
		return;

	if (listing->on_terminal)
		progress_end();
	if (listing->json)
		put_json(listing->events++ ? "," : "", event_object(seconds, text));
	else
		print_line(stdout, "%14.9f  %s", seconds, text);
}

/* NULL for a rail that no channel shows. */
static const char *input_source(const struct replay *replay, unsigned int index)
{
	int channel = replay->inputs[index].channel;

	if (channel != REPLAY_NO_CHANNEL)
		return replay->capture.channels[channel].name;
	if (index >= replay->config.type->num_pins)
		return NULL;
	return replay->config.tied_high & BIT_ULL(index) ? "high" : "low";
}

static void print_inputs(const struct replay *replay, const char *title, bool captured)
{
	bool any = false;

	for (unsigned int i = 0; i < replay->input_count; i++) {
		const char *source = input_source(replay, i);
		bool has_channel = replay->inputs[i].channel != REPLAY_NO_CHANNEL;

		if (!source || captured != has_channel)
			continue;
		print_safe(stdout, "%s %s=%s", any ? "," : title, replay->inputs[i].name, source);
		any = true;
	}
	if (any)
		putchar('\n');
}

static void begin_json(const struct replay *replay)
{
	struct json_object *pins = must(json_object_new_object());

	for (unsigned int i = 0; i < replay->input_count; i++)
		json_add_string(pins, replay->inputs[i].name, input_source(replay, i));

	printf("{\"chip\":\"%s\"", replay->config.type->name);
	put_json(",\"pins\":", pins);
	fputs(",\"events\":[", stdout);
}

void listing_begin(struct listing *listing)
{
	listing->sink.write = gather_line;
	listing->take_line = take_event;
	listing->on_terminal = isatty(STDOUT_FILENO);
	if (listing->json) {
		begin_json(listing->replay);
	} else {
		print_inputs(listing->replay, "Captured:", true);
		print_inputs(listing->replay, "Taken as:", false);
		putchar('\n');
	}
}

static void take_stat(struct listing *listing, char *line)
{
	const char *name = strsep(&line, " ");

	if (listing->json)
		add_value(listing->stats, name, line);
	else
		print_line(stdout, "%-18s %s", name, line);
}

static void list_stats(struct listing *listing)
{
	struct model *model = listing->replay->model;

	listing->take_line = take_stat;
	model_printf(&listing->sink, "samples %llu\nframes %llu\n",
		     listing->replay->capture.samples, model->frames);
	if (model->config.type->stats)
		model->config.type->stats(model, &listing->sink);
}

static void end_json(struct listing *listing, const char *error)
{
	const struct model *model = listing->replay->model;
	const struct model_type *type = model->config.type;
	struct json_object *broken = must(json_object_new_array());
	struct json_object *unjudged = must(json_object_new_array());

	for (unsigned int i = 0; i < type->num_rules; i++) {
		const struct model_violation *record = &model->violations[i];
		struct json_object *entry;

		if (type->rules[i].needs & model->config.unknown)
			json_add_string(unjudged, NULL, type->rules[i].name);
		if (!record->count)
			continue;

		entry = json_add_object(broken, NULL);
		json_add_string(entry, "rule", type->rules[i].name);
		json_add_int(entry, "count", record->count);
		add_seconds(entry, "first_s", capture_seconds(listing, record->first_ns));
		json_add_string(entry, "detail", record->detail);
	}

	listing->stats = must(json_object_new_object());
	list_stats(listing);
	put_json("],\"violations\":", broken);
	put_json(",\"not_judged\":", unjudged);
	put_json(",\"stats\":", listing->stats);
	if (error) {
		char *safe = safe_text(error);

		put_json(",\"error\":", must(json_object_new_string(safe)));
		free(safe);
	}
	puts("}");
}

static void end_text(struct listing *listing)
{
	const struct model *model = listing->replay->model;
	const struct model_type *type = model->config.type;

	if (!listing->summary)
		putchar('\n');
	list_stats(listing);

	puts(model_count_violations(model) ? "\nBroken rules:" : "\nNo rule is broken.");
	for (unsigned int i = 0; i < type->num_rules; i++) {
		const struct model_violation *record = &model->violations[i];

		if (record->count)
			print_line(stdout, "  %s: %s (%llu in all, first at %.9f s)",
				   type->rules[i].name, record->detail, record->count,
				   capture_seconds(listing, record->first_ns));
	}

	if (model->config.unknown & MODEL_TIME)
		puts("Timing is not judged.");
	if (model->config.unknown & MODEL_RAILS)
		puts("Power is not judged: that needs a channel or a --rail for every rail.");
}

void listing_end(struct listing *listing, const char *error)
{
	if (listing->json)
		end_json(listing, error);
	else if (!error)
		end_text(listing);
}
