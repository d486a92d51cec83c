#include "tmc/tracing/page.h"

#include "support/diagnostic.h"
#include "support/process.h"
#include "tm/program/program.h"
#include "tmc/reports/diagram.h"
#include "tmc/reports/html.h"
#include "tmc/tracing/forms.h"
#include "tmc/tracing/track.h"

// The shares of a megabyte.
enum { WINDOW_BYTES = 300000, TRACK_BYTES = 400000, PICTURE_BYTES = 150000 };
enum { MOST_RULES_DRAWN = 1000, MOST_STATES_DRAWN = 150 };

static const unsigned char body[] = {
#include "tmc/tracing/page.html.bytes"
};

static const unsigned char replay_script[] = {
#include "tmc/tracing/replay.js.bytes"
};

static const unsigned char page_script[] = {
#include "tmc/tracing/page.js.bytes"
};

// Most cells come again in later rows, so each text is listed once.
typedef struct {
  Arena *arena;
  json_t *rows, *texts;
  Map text_indices;
  size_t bytes;
} Rows;

static Rows rows_new(Arena *arena) {
  return (Rows){arena, json_owned(arena, json_array()), json_owned(arena, json_array()),
                .text_indices.arena = arena};
}

static json_t *text_index(Rows *rows, const char *text) {
  void **slot = map_string_slot(&rows->text_indices, text);
  if (!*slot) {
    *slot = box_index(json_array_size(rows->texts));
    json_array_append_new(rows->texts, json_string(text));
    rows->bytes += strlen(text) + strlen("\"\",");
  }
  return json_figure(rows->arena, unbox_index(*slot));
}

static void add_row(Rows *rows, const TraceRow *row) {
  Arena *arena = rows->arena;
  json_t *fields = json_pack("[oooooo]", json_figure(arena, row->step ? row->step->number : 0),
                             json_figure(arena, row->transitions), json_figure(arena, row->beta),
                             json_of_digits(arena, row->closures), json_of_digits(arena, row->bits),
                             text_index(rows, row->rule ? row->rule : ""));
  for (size_t i = 0; i < MAX_COLUMNS && row->cells[i]; i++)
    json_array_append_new(fields, text_index(rows, row->cells[i]));
  rows->bytes += json_dumpb(fields, NULL, 0, JSON_COMPACT) + 1;
  json_array_append_new(rows->rows, fields);
}

typedef struct {
  Rows rows;
  uint64_t cost;
} Filling;

static bool fits_more(void *data, const TraceRow *row) {
  Filling *filling = data;
  filling->cost += row->cost;
  add_row(&filling->rows, row);
  return filling->rows.bytes < WINDOW_BYTES && filling->cost < DEFAULT_MAX_TRANSITIONS;
}

Room room_on_a_page(Arena *arena) {
  Filling *filling = NEW(arena, Filling);
  filling->rows = rows_new(arena);
  return (Room){fits_more, filling};
}

static json_t *json_of_window(Arena *arena, const Trace *window) {
  const AbstractMachine *machine = window->machine;
  Rows rows = rows_new(arena);
  EACH (row, window->rows) add_row(&rows, row);
  json_t *columns = json_array();
  for (size_t i = 0; i < MAX_COLUMNS && machine->columns[i]; i++)
    json_array_append_new(columns, json_string(machine->columns[i]));
  return json_pack("{ss so sb ss? sb sb sb sO sO}", "machine", machine->title, "columns", columns,
                   "hasBeta", counts_beta(machine), "countName",
                   machine->measures == MEASURES_BITS        ? NULL
                   : machine->measures == MEASURES_TERM_SIZE ? "size"
                                                             : "closures",
                   "hasBits", machine->measures != MEASURES_TERM_SIZE, "bySteps", window->by_steps,
                   "halted", window->halted, "texts", rows.texts, "rows", rows.rows);
}

static bool add_diagram(Text *out, const Machine *machine) {
  Arena *arena = out->arena;
  if (machine->listing || machine->states.count > MOST_STATES_DRAWN ||
      machine->rule_count > MOST_RULES_DRAWN)
    return false;
  if (!tool_is_installed(arena, "dot")) {
    note_at(arena, NOWHERE, "with Graphviz installed, the page would show the state diagram");
    return false;
  }
  Text svg = draw_diagram(arena, machine, false, "svg");
  if (svg.count <= PICTURE_BYTES) html_picture(out, "The state diagram", svg);
  return svg.count <= PICTURE_BYTES;
}

static void add_source(Text *out, const Source *source) {
  if (source->length > PICTURE_BYTES / 2) return;
  text_add(out, "<div class=\"scroll\" role=\"region\" aria-label=\"The machine's text\" "
                "tabindex=\"0\">\n");
  // HTML drops a first newline here, which must not be the text's own.
  html_element(out, "pre id=\"source\"", format(out->arena, "\n%s", source->text));
  text_add(out, "</div>\n");
}

// With no "<" in it, the data cannot end its element.
static void add_data(Text *out, json_t *data) {
  size_t length = json_dumpb(data, NULL, 0, JSON_COMPACT);
  char *bytes = NEW_ARRAY(out->arena, char, length);
  json_dumpb(data, bytes, length, JSON_COMPACT);
  text_add(out, "<script type=\"application/json\" id=\"run\">");
  for (size_t i = 0; i < length; i++)
    text_add_bytes(out, bytes[i] == '<' ? "\\u003c" : bytes + i, bytes[i] == '<' ? 6 : 1);
  text_add(out, "</script>\n");
}

void write_trace_page(Text *out, const TraceRequest *request, const Trace *window) {
  Arena *arena = out->arena;
  json_t *track = window->rows.items->step
                      ? json_owned(arena, record_track(arena, request, window, TRACK_BYTES))
                      : NULL;
  html_begin(out, window->title, "stepping");
  text_format(out, "%s<template id=\"picture\">\n", (const char *)body);
  if (track && !add_diagram(out, window->spec)) add_source(out, window->spec->source);
  text_add(out, "</template>\n");
  add_data(out,
           json_owned(arena, json_pack("{so sO? sb sb}", "detail", json_of_window(arena, window),
                                       "track", track, "isProgram", track && window->spec->listing,
                                       "decimal", request->decimal)));
  text_format(out, "<script>\n%s</script>\n<script>\n%s</script>\n", (const char *)replay_script,
              (const char *)page_script);
  html_end(out);
}
