#include "tmc/tracing/trace.h"

#include "tmc/reports/describe.h"
#include "tmc/tracing/follower.h"

#include <stdlib.h>

typedef struct {
  Arena *arena;
  const TraceRequest *request;
  Run *run;
  Follower follower; // it has a simulator if the machine makes visits
  const TraceStep *step;
} Recorder;

// NULL unless it holds a counter: binary digits, low bit first, between blanks.
static const char *counter_text(Arena *arena, const Machine *machine, const TapeContents *tape) {
  size_t first = 0, end = tape->length;
  while (first < end && tape->cells[first] == blank_symbol(machine)) first++;
  while (first < end && tape->cells[end - 1] == blank_symbol(machine)) end--;
  uint64_t value = 0;
  while (end > first) {
    const char *digit = machine->work.names.items[tape->cells[--end]];
    if ((!equal(digit, "0") && !equal(digit, "1")) || value > UINT64_MAX / 2) return NULL;
    value = 2 * value + equal(digit, "1");
  }
  return format(arena, "= %s", grouped(arena, value));
}

static const TraceStep *describe_step(const Recorder *recorder) {
  Arena *arena = recorder->arena;
  const Simulator *simulator = recorder->follower.simulator;
  const Machine *machine = simulator->machine;
  Configuration now = simulator_configuration(simulator, arena);
  const Rule *rule = simulator_next_rule(simulator);
  TraceStep step = {.number = simulator->steps,
                    .state = abbreviate(arena, machine->states.items[now.state].name, 60),
                    .input = input_text(arena, machine, &now)};
  for (size_t i = 0; i < machine->tapes.count; i++) {
    const char *number =
        recorder->request->decimal ? counter_text(arena, machine, &now.tapes[i]) : NULL;
    PUSH(arena, step.tapes, number ? number : tape_text(arena, machine, &now.tapes[i]));
  }
  step.rule = rule                                 ? describe_rule(arena, machine, rule)
              : is_final_state(machine, now.state) ? ""
                                                   : "none matches";
  step.output = output_so_far(arena, &recorder->follower);
  step.origin = rule ? rule_origin(arena, machine, rule) : "";
  step.line = rule ? rule->place.line : 0;
  return arena_copy(arena, &step, 1, sizeof step);
}

static const TraceStep *current_step(Recorder *recorder) {
  if (!recorder->follower.simulator) return NULL;
  follow_to(&recorder->follower, MAX(recorder->run->figures.position.visits, 1) - 1);
  if (!recorder->step || recorder->step->number != recorder->follower.simulator->steps)
    recorder->step = describe_step(recorder);
  return recorder->step;
}

static TraceRow current_row(Recorder *recorder, const char *rule) {
  Arena *arena = recorder->arena, *scratch = arena_child(arena);
  Run *run = recorder->run;
  const AbstractMachine *machine = run->options.machine;
  TraceRow row = {run->figures.position.transitions, figures_beta(&run->figures, machine), rule,
                  .step = current_step(recorder)};
  Text cells[MAX_COLUMNS];
  for (size_t i = 0; i < MAX_COLUMNS; i++) cells[i] = (Text){.arena = scratch};
  machine->describe(run->blocks ? run_space_kam(run) : run->state, &recorder->request->notation,
                    cells);
  for (size_t i = 0; i < MAX_COLUMNS && machine->columns[i]; i++) {
    finish_cell(&recorder->request->notation, &cells[i]);
    row.cells[i] = copy_string(arena, cells[i].items, cells[i].count);
  }
  if (!recorder->request->by_steps) run_restart_peaks(run);
  row.closures = count_digits(arena, run->figures.peak.closures);
  row.bits = count_digits(arena, run->figures.peak.bits);
  arena_free(scratch);
  return row;
}

bool run_to_step(Run *run, uint64_t step, uint64_t most_transitions) {
  run_restart_peaks(run);
  run_until(run, (Position){most_transitions, step + 1});
  return run->figures.position.visits == step + 1;
}

// Goes on to that row, and returns whether there is one.
static bool advance(Recorder *recorder, uint64_t row, const char **rule) {
  Run *run = recorder->run;
  if (recorder->request->by_steps) return run_to_step(run, row, UINT64_MAX);
  Figures before = run->figures;
  run_restart_peaks(run);
  run_until(run, (Position){row, UINT64_MAX});
  for (size_t i = 0; i < MAX_RULE_KINDS; i++)
    if (run->figures.by_rule[i] != before.by_rule[i]) *rule = run->options.machine->rules[i].name;
  return run->figures.position.transitions == row;
}

// The next row to show: past the routine that the machine is in, but not past the window.
static uint64_t row_after(const Recorder *recorder, uint64_t row) {
  const TraceRequest *request = recorder->request;
  if (!request->over_routines || !recorder->follower.simulator) return row + 1;
  const State *states = request->spec->states.items;
  const Call *call = outermost_call(states[recorder->follower.simulator->state].call);
  Arena *scratch = arena_child(recorder->arena);
  Simulator *ahead = simulator_copy(scratch, recorder->follower.simulator);
  do simulator_run(ahead, ++row);
  while (call && outermost_call(states[ahead->state].call) == call &&
         row - request->from < request->count);
  arena_free(scratch);
  return row;
}

static uint64_t row_cost(const TraceRow *row, uint64_t transitions) {
  enum { TRANSITIONS_A_CLOSURE = 10 };
  uint64_t closures = strtoull(row->closures, NULL, 10);
  return closures < transitions / TRANSITIONS_A_CLOSURE ? closures * TRANSITIONS_A_CLOSURE
                                                        : transitions;
}

Trace record_trace(Arena *arena, const TraceRequest *request) {
  Recorder recorder = {
      .arena = arena, .request = request, .run = run_start(arena, &request->program, request->run)};
  Trace trace = {request->title, recorder.run->options.machine, request->spec,
                 request->notation.names, .by_steps = request->by_steps};
  if (request->spec && trace.machine->active_term) recorder.follower = follower_new(arena, request);
  const char *rule = NULL;
  if (request->from) advance(&recorder, request->from - 1, &rule);
  if (!request->by_steps) run_leave_fast_engine(recorder.run);
  Room room = request->room;
  for (uint64_t row = request->from;
       row - request->from <= request->count && advance(&recorder, row, &rule);
       row = row_after(&recorder, row)) {
    TraceRow shown = current_row(&recorder, rule);
    if (trace.rows.count) {
      uint64_t transitions = shown.transitions - TOP(trace.rows).transitions;
      shown.cost = row_cost(&shown, transitions);
      if (shown.cost == transitions) run_leave_fast_engine(recorder.run);
    }
    PUSH(arena, trace.rows, shown);
    if (room.has_more && !room.has_more(room.data, &TOP(trace.rows))) break;
  }
  trace.halted = trace.machine->is_final(recorder.run->state) ||
                 (recorder.step && request->by_steps && !*recorder.step->rule);
  return trace;
}
