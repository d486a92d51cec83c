#include "tmc/tracing/forms.h"

#include "tmc/reports/summary.h"

#include <ctype.h>
#include <stdlib.h>

static void add_space(Table *table, const AbstractMachine *machine, const char *closures,
                      const char *bits) {
  if (machine->measures != MEASURES_BITS) table_cell(table, closures);
  if (machine->measures != MEASURES_TERM_SIZE) table_cell(table, bits);
}

static void add_header(Table *table, const Trace *trace) {
  const AbstractMachine *machine = trace->machine;
  Text alignment = {.arena = table->arena};
  if (trace->by_steps) {
    TABLE_ROW(table, "Step", "State", "Input");
    EACH (tape, trace->spec->tapes) table_cell(table, abbreviate(table->arena, *tape, 30));
    if (trace->spec->has_output) table_cell(table, "Output");
    table_cell(table, "Next rule");
  } else {
    TABLE_ROW(table, "", "Rule");
    for (size_t i = 0; i < MAX_COLUMNS && machine->columns[i]; i++)
      table_cell(table, machine->columns[i]);
  }
  text_add(&alignment, "r");
  text_repeat(&alignment, "l", TOP(table->rows).count - 1);
  text_add(&alignment, "r");
  table->alignment = alignment.items;
  if (trace->by_steps) table_cell(table, "β-steps");
  add_space(table, machine, machine->measures == MEASURES_TERM_SIZE ? "Size" : "Closures", "Bits");
}

Table trace_table(Arena *arena, const Trace *trace, RuleStyle rules) {
  Table table = {.arena = arena};
  add_header(&table, trace);
  EACH (row, trace->rows) {
    if (trace->by_steps) {
      TABLE_ROW(&table, grouped(arena, row->step->number), row->step->state,
                abbreviate(arena, row->step->input, SIZE_MAX));
      EACH (tape, row->step->tapes) table_cell(&table, abbreviate(arena, *tape, SIZE_MAX));
      if (row->step->output) table_cell(&table, abbreviate(arena, row->step->output, SIZE_MAX));
      table_cell(&table, rules == RULES_BY_PLACE && *row->step->origin ? row->step->origin
                                                                       : row->step->rule);
      table_cell(&table, grouped(arena, row->beta));
    } else {
      TABLE_ROW(&table, grouped(arena, row->transitions),
                row->rule ? format(arena, "→%s", row->rule) : "");
      for (size_t i = 0; i < MAX_COLUMNS && row->cells[i]; i++) table_cell(&table, row->cells[i]);
    }
    add_space(&table, trace->machine, digits_text(arena, row->closures, 15),
              digits_text(arena, row->bits, 15));
  }
  return table;
}

void write_trace_text(Text *out, const Trace *trace) {
  Table table = trace_table(out->arena, trace, RULES_BY_PLACE);
  table_write(out, &table, "");
}

json_t *json_of_digits(Arena *arena, const char *digits) {
  return strlen(digits) < 20 ? json_figure(arena, strtoull(digits, NULL, 10)) : json_string(digits);
}

static json_t *json_of_step(Arena *arena, const Machine *spec, const TraceStep *step) {
  json_t *tapes = json_object();
  for (size_t i = 0; i < spec->tapes.count; i++)
    json_object_set_new(tapes, spec->tapes.items[i], json_string(step->tapes.items[i]));
  return json_pack("{so ss ss so ss ss si ss*}", "step", json_figure(arena, step->number), "state",
                   step->state, "input", step->input, "tapes", tapes, "rule", step->rule, "origin",
                   step->origin, "line", (int)step->line, "output", step->output);
}

static json_t *json_of_row(Arena *arena, const Trace *trace, const TraceRow *row) {
  const AbstractMachine *machine = trace->machine;
  json_t *object = json_pack("{so ss?}", "transition", json_figure(arena, row->transitions), "rule",
                             row->rule),
         *state = json_object();
  for (size_t i = 0; i < MAX_COLUMNS && row->cells[i]; i++)
    json_object_set_new(
        state, format(arena, "%c%s", tolower(*machine->columns[i]), machine->columns[i] + 1),
        json_string(row->cells[i]));
  json_object_set_new(object, "state", state);
  if (counts_beta(machine)) json_object_set_new(object, "beta", json_figure(arena, row->beta));
  if (machine->measures != MEASURES_BITS)
    json_object_set_new(object, machine->measures == MEASURES_TERM_SIZE ? "size" : "closures",
                        json_of_digits(arena, row->closures));
  if (machine->measures != MEASURES_TERM_SIZE)
    json_object_set_new(object, "bits", json_of_digits(arena, row->bits));
  if (row->step) json_object_set_new(object, "tm", json_of_step(arena, trace->spec, row->step));
  return object;
}

void write_trace_lines(Text *out, const Trace *trace) {
  EACH (row, trace->rows) json_write(out, json_of_row(out->arena, trace, row));
}
