// Standard output holds only what the program writes. The trace and the figures go to standard
// error.
#include "companions/sm5/sm5.h"
#include "support/diagnostic.h"
#include "support/json.h"
#include "tmc/cli/companion.h"
#include "tmc/cli/output.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum { BUFFER_BYTES = 1 << 16 };

typedef struct {
  Draft *draft; // NULL with --json, which keeps all the lines
  Text lines;
  bool is_watched; // so that each line shows at once
  Sm5Program program;
  Sm5Options options;
  Sm5Outcome outcome;
} Screen;

static void flush(Screen *screen) {
  if (!screen->draft || !screen->lines.count) return;
  draft_add(screen->draft, screen->lines.items, screen->lines.count);
  screen->lines.count = 0;
}

// A prompt must show before the program waits for its answer.
static int next_byte(void *screen) {
  flush(screen);
  return getchar();
}

static void write_integer(void *data, int64_t integer) {
  Screen *screen = data;
  text_format(&screen->lines, "%" PRId64 "\n", integer);
  if (screen->is_watched || screen->lines.count >= BUFFER_BYTES) flush(screen);
}

static void run_program(void *data) {
  Screen *screen = data;
  screen->outcome = sm5_run(arena_child(screen->lines.arena), screen->program, &screen->options);
}

static void write_json(const Invocation *invocation, const Screen *screen) {
  static const char *const results[] = {[PAUSE_WRITES] = "unknown",
                                        [PAUSE_ENDS] = "done",
                                        [PAUSE_ERROR] = "error",
                                        [PAUSE_STEP_LIMIT] = "unknown",
                                        [PAUSE_GC_FAILURE] = "gc-failure"};
  Arena *arena = invocation->arena;
  const Sm5Outcome *outcome = &screen->outcome;
  Pause ending = outcome->ending;
  json_t *output = json_owned(arena, json_array());
  EACH (line, split(arena, text_string(&screen->lines), "\n"))
    if (**line) json_array_append_new(output, json_string(*line));
  json_t *error = ending.kind == PAUSE_ERROR
                      ? json_pack("{si ss}", "line", (int)ending.place.line, "cause", ending.cause)
                      : NULL;
  Text out = {.arena = arena};
  json_write(&out,
             json_pack("{sO so so so so ss ss so*}", "output", output, "agree",
                       screen->program.tree ? json_boolean(!outcome->difference) : json_null(),
                       "steps", json_figure(arena, outcome->steps), "peak_cells",
                       json_figure(arena, outcome->peak_cells), "collections",
                       json_figure(arena, outcome->collections), "language",
                       screen->program.tree ? "k--" : "sm5", "result", results[ending.kind],
                       "error", error));
  write_result(invocation, &out);
}

static void note_figures(Arena *arena, const Screen *screen) {
  const Sm5Outcome *outcome = &screen->outcome;
  note_at(arena, NOWHERE, "%s, at most %s, %s%s", counted(arena, outcome->steps, "step"),
          counted(arena, outcome->peak_cells, "cell"),
          counted(arena, outcome->collections, "collection"),
          !screen->program.tree || outcome->difference ? ""
          : outcome->ending.kind >= PAUSE_STEP_LIMIT
              ? "; the interpreter and the machine agree so far"
              : "; the interpreter and the machine agree");
}

static Status conclude(const Invocation *invocation, const Screen *screen) {
  Arena *arena = invocation->arena;
  const Sm5Outcome *outcome = &screen->outcome;
  Pause ending = outcome->ending;
  if (outcome->difference)
    error_at(arena, ending.place, "%s; this is a bug in tmc", outcome->difference);
  else if (ending.kind == PAUSE_ERROR)
    error_at(arena, ending.place, "%s", ending.cause);
  else if (ending.kind == PAUSE_GC_FAILURE)
    error_at(arena, ending.place,
             "GC failure: a collection leaves %s in use, and --cells allows no more",
             counted(arena, outcome->live_cells, "cell"));
  else if (ending.kind == PAUSE_STEP_LIMIT)
    warn_limit(invocation, screen->options.max_steps, "step", OPTION_MAX_STEPS);
  if (!option_given(invocation, OPTION_JSON)) note_figures(arena, screen);
  return outcome->difference || ending.kind == PAUSE_ERROR ? STATUS_CHECK_FAILED
         : ending.kind == PAUSE_ENDS                       ? STATUS_OK
                                                           : STATUS_LIMIT;
}

static Status emit(const Invocation *invocation, Sm5Program program) {
  option_choice(invocation, OPTION_EMIT_SM5);
  const Option for_runs[] = {OPTION_JSON, OPTION_TRACE, OPTION_CELLS, OPTION_MAX_STEPS};
  for (size_t i = 0; i < LENGTH(for_runs); i++)
    refuse_together(invocation, OPTION_EMIT_SM5, for_runs[i]);
  Text out = {.arena = invocation->arena};
  sm5_emit(&out, program);
  write_result(invocation, &out);
  return STATUS_OK;
}

// What was written before the memory ran out is still shown.
static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  Sm5Program program = sm5_load(arena, companion_source(invocation));
  flush_diagnostics(arena_context(arena));
  if (option_given(invocation, OPTION_EMIT_SM5)) return emit(invocation, program);
  bool is_traced = option_given(invocation, OPTION_TRACE);
  Screen screen = {.lines.arena = arena,
                   .is_watched = is_traced || isatty(STDOUT_FILENO),
                   .program = program,
                   .options = {companion_step_limit(invocation),
                               option_number(invocation, OPTION_CELLS, UINT64_MAX),
                               {next_byte, &screen},
                               write_integer,
                               is_traced ? show_trace_line : NULL,
                               &screen,
                               trace_width(invocation, 40)}};
  if (!screen.options.most_cells) usage_error(invocation, "--cells must be at least 1");
  if (!option_given(invocation, OPTION_JSON))
    screen.draft = draft_start(arena, option_text(invocation, OPTION_OUTPUT));
  Status status = attempt(arena_context(arena), run_program, &screen);
  flush(&screen);
  if (screen.draft) draft_finish(screen.draft);
  if (status != STATUS_OK) return status;
  if (!screen.draft) write_json(invocation, &screen);
  return conclude(invocation, &screen);
}

const Command sm5_command = {
    .name = "sm5",
    .operands = "FILE",
    .most_operands = 1,
    .summary = "run K-- or SM5 text on the SM5 machine, with its collector",
    .options = COMPANION_OPTIONS | TAKES(CELLS) | TAKES(EMIT_SM5),
    .details = "Runs the program, which reads standard input and writes standard output. K-- is "
               "translated, and also run by a direct interpreter, and the two are compared. The "
               "steps, the peak cells and the collections go to standard error.",
    .examples = "echo 400 | tmc sm5 primes.k --cells 128\n"
                "tmc sm5 primes.k --emit sm5",
    .run = run,
};
