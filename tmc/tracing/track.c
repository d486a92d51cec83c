#include "tmc/tracing/track.h"

#include "tm/output.h"
#include "tmc/reports/describe.h"
#include "tmc/reports/diagram.h"
#include "tmc/tracing/follower.h"

enum {
  STEPS_BEFORE_WINDOW = 1000,
  LATEST_WINDOW_OF_A_WHOLE_RUN = 5000,
  CELLS_BEYOND_REACH = 64,
  // Past the window. Only the Space KAM has fast engines.
  MOST_TRANSITIONS = DEFAULT_MAX_TRANSITIONS,
  MOST_SLOW_TRANSITIONS = 10000000,
};

// How far a head is from where it stood at first, and how far it has been.
typedef struct {
  int64_t now, lowest, highest;
} Reach;

typedef struct {
  Arena *arena;
  const Machine *machine;
  Run *run;
  Simulator *simulator;
  Reach *reaches; // by head
  json_t *actions, *steps;
  Map action_indices;
  size_t bytes;
  uint64_t transitions, beta; // at the step before
} Tracker;

static void append(Tracker *tracker, json_t *list, json_t *item) {
  tracker->bytes += json_dumpb(item, NULL, 0, JSON_COMPACT) + 1;
  json_array_append_new(list, item);
}

// A place in the machine's own file: a routine from elsewhere stands at its call.
static uint32_t line_of(const Machine *machine, const State *state, const Rule *rule) {
  Place place = rule ? rule->place : state->place;
  for (const Call *call = state->call; call && place.source != machine->source; call = call->caller)
    place = call->place;
  return place.source == machine->source ? place.line : 0;
}

static json_t *json_of_action(const Tracker *tracker, size_t state_index, const Rule *rule,
                              const Action *action) {
  Arena *arena = tracker->arena;
  const Machine *machine = tracker->machine;
  const State *state = &machine->states.items[state_index];
  json_t *changes = json_array();
  for (size_t head = 0; action && head <= machine->tapes.count; head++) {
    TapeAction act = action_of_head(machine, action, head);
    if (act.write != NO_SYMBOL)
      json_array_append_new(
          changes, json_pack("[iis]", (int)head, act.move, machine->work.names.items[act.write]));
    else if (act.move)
      json_array_append_new(changes, json_pack("[ii]", (int)head, act.move));
  }
  const Call *call = outermost_call(state->call);
  const char *text = action ? describe_action(arena, machine, rule, action)
                     : is_final_state(machine, state_index) ? ""
                                                            : "none matches";
  size_t vertex = vertex_of_state(machine, state_index);
  return json_pack("{ss ss ss si so* so* so ss*}", "state", abbreviate(arena, state->name, 60),
                   "rule", text, "origin", rule ? rule_origin(arena, machine, rule) : "", "line",
                   (int)line_of(machine, state, rule), "vertex",
                   vertex == NOT_FOUND ? NULL : json_figure(arena, vertex), "call",
                   call ? json_figure(arena, call->entry) : NULL, "changes", changes, "output",
                   action && action->output.length ? output_text(arena, machine, action->output)
                                                   : NULL);
}

// Takes the simulator's next step, and returns its place in the list of actions.
static size_t take_action(Tracker *tracker) {
  Simulator *simulator = tracker->simulator;
  const Machine *machine = tracker->machine;
  size_t state = simulator->state;
  bool halted = is_final_state(machine, state);
  simulator_run(simulator, simulator->steps + 1);
  const Action *action = halted ? NULL : simulator->last_action;
  for (size_t head = 0; action && head <= machine->tapes.count; head++) {
    Reach *reach = &tracker->reaches[head];
    reach->now += action_of_head(machine, action, head).move;
    *reach = (Reach){reach->now, MIN(reach->lowest, reach->now), MAX(reach->highest, reach->now)};
  }
  void **slot = map_pointer_slot(&tracker->action_indices,
                                 action ? (const void *)action : &machine->states.items[state]);
  if (!*slot) {
    *slot = box_index(json_array_size(tracker->actions));
    append(tracker, tracker->actions,
           json_of_action(tracker, state, action ? simulator->last_rule : NULL, action));
  }
  return unbox_index(*slot);
}

static void add_step(Tracker *tracker) {
  Arena *arena = tracker->arena;
  const Figures *figures = &tracker->run->figures;
  uint64_t transitions = figures->position.transitions,
           beta = figures_beta(figures, tracker->run->options.machine),
           cells = simulator_cells(tracker->simulator);
  append(tracker, tracker->steps,
         json_pack("[oooooo]", json_figure(arena, take_action(tracker)),
                   json_figure(arena, transitions - tracker->transitions),
                   json_figure(arena, beta - tracker->beta), json_figure(arena, cells),
                   json_count(arena, figures->peak.closures),
                   json_count(arena, figures->peak.bits)));
  tracker->transitions = transitions;
  tracker->beta = beta;
}

// Positions count from where the head stands at first.
static json_t *json_of_tape(const Tracker *tracker, const Configuration *start, size_t head) {
  const Machine *machine = tracker->machine;
  bool is_input = head == machine->tapes.count;
  TapeContents tape = is_input ? (TapeContents){NULL, start->word.length + 2, start->input_position}
                               : start->tapes[head];
  int64_t first = -(int64_t)tape.head, last = first + (int64_t)tape.length - 1,
          from = MAX(first, tracker->reaches[head].lowest - CELLS_BEYOND_REACH),
          to = MIN(last, tracker->reaches[head].highest + CELLS_BEYOND_REACH);
  json_t *cells = json_array();
  for (size_t i = (size_t)(from - first); i <= (size_t)(to - first); i++) {
    Symbol symbol = is_input ? input_symbol_at(machine, start->word, i) : tape.cells[i];
    json_array_append_new(cells, json_string(head_alphabet(machine, head)->names.items[symbol]));
  }
  return json_pack("{ss sI sI sI so}", "name", is_input ? "input" : machine->tapes.items[head],
                   "first", (json_int_t)first, "last", (json_int_t)last, "from", (json_int_t)from,
                   "cells", cells);
}

// Why the machine's next step is its last one to show; or NULL.
static const char *ending_before(const Tracker *tracker) {
  const Machine *machine = tracker->machine;
  size_t state = tracker->simulator->state;
  if (is_final_state(machine, state))
    return state == accept_state(machine) ? "The machine accepts." : "The machine rejects.";
  const Rule *rule = simulator_next_rule(tracker->simulator);
  if (!rule || !rule_is_idle(machine, rule)) return NULL;
  const FaultState *fault = fault_at(machine, state);
  return fault ? format(tracker->arena, "The program faults on line %u: %s.",
                        fault->fault.place.line, cause_text(fault->fault.cause))
               : "The machine stays here for ever.";
}

static const char *add_steps(Tracker *tracker, uint64_t first, const TraceRow *window_end,
                             size_t bytes) {
  const AbstractMachine *machine = tracker->run->options.machine;
  uint64_t most_transitions =
      window_end->transitions + (machine == &space_kam ? MOST_TRANSITIONS
                                 : machine->footprint  ? 0
                                                       : MOST_SLOW_TRANSITIONS);
  if (first) run_to_step(tracker->run, first - 1, UINT64_MAX);
  for (uint64_t step = first;; step++) {
    bool is_needed = step <= window_end->step->number;
    if (!is_needed && tracker->bytes > bytes) return NULL;
    if (!run_to_step(tracker->run, step, is_needed ? UINT64_MAX : most_transitions)) return NULL;
    const char *ending =
        is_needed && step < window_end->step->number ? NULL : ending_before(tracker);
    add_step(tracker);
    if (ending) return ending;
  }
}

json_t *record_track(Arena *arena, const TraceRequest *request, const Trace *window, size_t bytes) {
  const Machine *machine = request->spec;
  uint64_t first = window->rows.items->step->number;
  first = first <= LATEST_WINDOW_OF_A_WHOLE_RUN ? 0 : first - STEPS_BEFORE_WINDOW;
  Follower follower = follower_new(arena, request);
  follow_to(&follower, first);
  Configuration start = simulator_configuration(simulator_copy(arena, follower.simulator), arena);
  Tracker tracker = {arena,
                     machine,
                     run_start(arena, &request->program, request->run),
                     follower.simulator,
                     NEW_ARRAY(arena, Reach, machine->tapes.count + 1),
                     json_owned(arena, json_array()),
                     json_owned(arena, json_array()),
                     .action_indices.arena = arena};
  const char *ending = add_steps(&tracker, first, &TOP(window->rows), bytes);
  json_t *tapes = json_array();
  for (size_t head = 0; head <= machine->tapes.count; head++)
    json_array_append_new(tapes, json_of_tape(&tracker, &start, head));
  return json_pack("{so so ss ss? sO sO ss?}", "first", json_figure(arena, first), "tapes", tapes,
                   "blank", machine->work.names.items[blank_symbol(machine)], "output",
                   output_so_far(arena, &follower), "actions", tracker.actions, "steps",
                   tracker.steps, "ending", ending);
}
