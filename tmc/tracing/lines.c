#include "tmc/tracing/lines.h"

#include "analysis/verification/interpretation.h"
#include "analysis/verification/run_json.h"
#include "tmc/reports/table.h"

enum { MOST_SEARCHED_STATEMENTS = 50000000 };

typedef struct {
  Arena *arena;
  const LinesRequest *request;
  Lines recorded;
  uint64_t seen;
} Recorder;

static bool record_line(void *data, const Statement *statement, const Function *function,
                        const Datum *variables) {
  Recorder *recorder = data;
  Line line = {recorder->seen++, .statement = statement};
  if (line.number < recorder->request->from) return true;
  if (line.number - recorder->request->from >= recorder->request->count) return false;
  for (size_t slot = 0; slot < function->variables.count; slot++) {
    if (!variables[slot].holds) continue;
    PUSH(recorder->arena, line.names, function->variables.items[slot]);
    PUSH(recorder->arena, line.values, datum_text(recorder->arena, variables[slot]));
  }
  PUSH(recorder->arena, recorder->recorded.lines, line);
  return true;
}

Lines record_lines(Arena *arena, const LinesRequest *request) {
  const Machine *machine = request->machine;
  Recorder recorder = {arena, .request = request};
  Random random = {request->seed};
  Interpreter run = interpreter_for(arena, machine, request->word, MOST_SEARCHED_STATEMENTS);
  if (machine->branching == CHOOSES) run.random = &random;
  if (machine->branching == GUESSES && certain_verdict(search_paths(&run)) != VERDICT_ACCEPT)
    run.turns.count = 0;
  run.steps_left = UINT64_MAX;
  run.watch = record_line;
  run.watch_data = &recorder;
  interpret(&run);
  recorder.recorded.verdict = run.verdict;
  recorder.recorded.fault = run.fault;
  return recorder.recorded;
}

void write_lines_text(Text *out, const Lines *lines) {
  Arena *arena = out->arena;
  Table table = {.arena = arena, .alignment = "rrl"};
  TABLE_ROW(&table, "", "Line", "Statement", "Variables before it");
  EACH (line, lines->lines) {
    Text variables = {.arena = arena};
    for (size_t i = 0; i < line->names.count; i++)
      text_format(&variables, "%s%s=%s", i ? " " : "", line->names.items[i], line->values.items[i]);
    TABLE_ROW(&table, grouped(arena, line->number), grouped(arena, line->statement->place.line),
              abbreviate(arena, line->statement->text, 60), text_string(&variables));
  }
  if (lines->verdict) TABLE_ROW(&table, "", "", verdict_name(lines->verdict));
  table_write(out, &table, "");
}

void write_lines_json(Text *out, const Lines *lines) {
  EACH (line, lines->lines) {
    json_t *variables = json_object();
    for (size_t i = 0; i < line->names.count; i++)
      json_object_set_new(variables, line->names.items[i], json_string(line->values.items[i]));
    json_write(out, json_pack("{so si ss so}", "number", json_figure(out->arena, line->number),
                              "line", (int)line->statement->place.line, "statement",
                              line->statement->text, "variables", variables));
  }
  if (lines->verdict) json_write(out, json_pack("{ss}", "result", verdict_name(lines->verdict)));
  if (lines->fault.cause)
    json_write(out, json_pack("{ss so}", "result", "fault", "fault", json_of_fault(lines->fault)));
}
