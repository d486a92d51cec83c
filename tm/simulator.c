#include "tm/simulator.h"

#include "tm/sprint.h"

#include <string.h>

enum { SHORTEST_SPRINT = 16, STEPS_TO_LAY_OUT_A_RULE = 16 };

// Puts the visited cells in the middle of a new buffer, with blanks on both sides.
static void make_room(Simulator *simulator, Tape *tape, TapeContents contents) {
  size_t margin = contents.length / 2 + 8, capacity = contents.length + 2 * margin;
  Symbol *cells = arena_resize(simulator->arena, NULL, capacity * sizeof(Symbol));
  for (size_t i = 0; i < capacity; i++) cells[i] = blank_symbol(simulator->machine);
  memcpy(cells + margin, contents.cells, contents.length * sizeof(Symbol));
  arena_release(simulator->arena, tape->cells);
  *tape = (Tape){cells, capacity, margin + contents.head, margin, margin + contents.length - 1};
}

static TapeContents contents_of(const Tape *tape) {
  return (TapeContents){tape->cells + tape->first, tape->last - tape->first + 1,
                        tape->head - tape->first};
}

void simulator_load(Simulator *simulator, const Configuration *configuration) {
  simulator->state = simulator->last_state = configuration->state;
  simulator->input_position = configuration->input_position;
  for (size_t i = 0; i < simulator->machine->tapes.count; i++)
    make_room(simulator, &simulator->tapes[i], configuration->tapes[i]);
}

Simulator *simulator_at(Arena *arena, const Machine *machine, const Configuration *start) {
  Simulator *simulator = NEW(arena, Simulator);
  *simulator = (Simulator){.arena = arena,
                           .machine = machine,
                           .word = start->word,
                           .input = NEW_ARRAY(arena, Symbol, start->word.length + 2),
                           .tapes = NEW_ARRAY(arena, Tape, machine->tapes.count),
                           .rule_uses = NEW_ARRAY(arena, uint64_t, machine->rule_count),
                           .breakpoint = NOT_FOUND};
  for (size_t i = 0; i < start->word.length + 2; i++)
    simulator->input[i] = input_symbol_at(machine, start->word, i);
  simulator_load(simulator, start);
  return simulator;
}

Simulator *simulator_new(Arena *arena, const Machine *machine, Word word) {
  Symbol blank = blank_symbol(machine);
  Configuration start = {word, 0, NEW_ARRAY(arena, TapeContents, machine->tapes.count),
                         machine->start};
  for (size_t i = 0; i < machine->tapes.count; i++) start.tapes[i] = (TapeContents){&blank, 1, 0};
  return simulator_at(arena, machine, &start);
}

Simulator *simulator_copy(Arena *arena, const Simulator *simulator) {
  const Machine *machine = simulator->machine;
  Simulator *copy = arena_copy(arena, simulator, 1, sizeof *simulator);
  copy->arena = arena;
  copy->rationals = NULL;
  copy->sprint = NULL;
  copy->slow_steps = 0;
  copy->rule_uses = arena_copy(arena, simulator->rule_uses, machine->rule_count, sizeof(uint64_t));
  copy->tapes = NEW_ARRAY(arena, Tape, machine->tapes.count);
  for (size_t i = 0; i < machine->tapes.count; i++)
    make_room(copy, &copy->tapes[i], contents_of(&simulator->tapes[i]));
  return copy;
}

Simulator *simulator_restarted(Arena *arena, const Simulator *simulator) {
  Simulator *fresh = simulator_new(arena, simulator->machine, (Word){0});
  fresh->word = simulator->word;
  fresh->input = simulator->input;
  return fresh;
}

const Rule *simulator_next_rule(const Simulator *simulator) {
  const Machine *machine = simulator->machine;
  EACH (rule, machine->states.items[simulator->state].rules) {
    bool matches = set_holds(rule->input, simulator->input[simulator->input_position]);
    for (size_t i = 0; matches && i < machine->tapes.count; i++)
      matches = set_holds(rule->work[i], simulator->tapes[i].cells[simulator->tapes[i].head]);
    if (matches) return rule;
  }
  return NULL;
}

void simulator_place_head(Simulator *simulator, Tape *tape, size_t head) {
  tape->head = head;
  if (tape->first <= tape->head && tape->head <= tape->last) return;
  tape->first = MIN(tape->first, tape->head);
  tape->last = MAX(tape->last, tape->head);
  if (!tape->first || tape->last == tape->capacity - 1)
    make_room(simulator, tape, contents_of(tape));
}

static void act_on(Simulator *simulator, Tape *tape, TapeAction action) {
  if (action.write != NO_SYMBOL) tape->cells[tape->head] = action.write;
  simulator_place_head(simulator, tape, tape->head + (size_t)action.move);
}

void simulator_apply(Simulator *simulator, const Rule *rule, const Action *action) {
  simulator->rule_uses[rule->number]++;
  simulator->state = action->next;
  simulator->input_position += (size_t)action->input_move;
  simulator->furthest_input_position =
      MAX(simulator->furthest_input_position, simulator->input_position);
  for (size_t i = 0; i < simulator->machine->tapes.count; i++)
    act_on(simulator, &simulator->tapes[i], action->tapes[i]);
}

static const Action *sample_action(Simulator *simulator, const Action *action) {
  if (!simulator->rationals) simulator->rationals = rationals_new(simulator->arena);
  mpq_ptr drawn = rational_new(simulator->rationals), below = rational_new(simulator->rationals);
  rational_draw(drawn, &simulator->random);
  for (; action->alternative; action = action->alternative) {
    mpq_add(below, below, rational_constant(simulator->rationals, action->weight));
    if (mpq_cmp(drawn, below) < 0) break;
  }
  rational_free(simulator->rationals, drawn);
  rational_free(simulator->rationals, below);
  return action;
}

static const Action *scripted_action(Simulator *simulator, const Action *action) {
  Choices script = simulator->script;
  size_t choice = simulator->guesses < script.count ? script.items[simulator->guesses] : 0;
  simulator->guesses++;
  while (choice-- && action->alternative) action = action->alternative;
  return action;
}

static const Action *action_of(Simulator *simulator, const Rule *rule) {
  if (rule->action.weight && simulator->machine->branching == GUESSES)
    return scripted_action(simulator, &rule->action);
  return rule->action.alternative ? sample_action(simulator, &rule->action) : &rule->action;
}

static void step(Simulator *simulator, const Rule *rule) {
  simulator->last_rule = rule;
  simulator->last_state = simulator->state;
  simulator->steps++;
  simulator->last_action = rule ? action_of(simulator, rule) : NULL;
  if (rule)
    simulator_apply(simulator, rule, simulator->last_action);
  else
    simulator->state = reject_state(simulator->machine);
}

// The same rule would apply at every further step.
static void stand_still(Simulator *simulator, const Rule *rule, uint64_t max_steps) {
  simulator->rule_uses[rule->number] += max_steps - simulator->steps;
  simulator->steps = max_steps;
}

static bool run(Simulator *simulator, uint64_t max_steps, bool plainly) {
  const Machine *machine = simulator->machine;
  while (simulator->steps < max_steps && !is_final_state(machine, simulator->state)) {
    const Rule *rule = simulator_next_rule(simulator);
    if (plainly && rule && !rule_is_plain(rule)) return true;
    step(simulator, rule);
    if (simulator->state == simulator->breakpoint) break;
    if (rule && rule_is_idle(machine, rule)) stand_still(simulator, rule, max_steps);
    if (++simulator->slow_steps < STEPS_TO_LAY_OUT_A_RULE * machine->rule_count ||
        max_steps - simulator->steps < SHORTEST_SPRINT)
      continue;
    if (!simulator->sprint) simulator->sprint = sprint_new(simulator);
    sprint_run(simulator->sprint, max_steps);
    if (simulator->state == simulator->breakpoint) break;
  }
  return false;
}

void simulator_run(Simulator *simulator, uint64_t max_steps) { run(simulator, max_steps, false); }

bool simulator_run_plainly(Simulator *simulator, uint64_t max_steps) {
  return run(simulator, max_steps, true);
}

Verdict simulator_verdict(const Simulator *simulator) {
  if (!is_final_state(simulator->machine, simulator->state)) return VERDICT_UNKNOWN;
  return simulator->state == accept_state(simulator->machine) ? VERDICT_ACCEPT : VERDICT_REJECT;
}

uint64_t simulator_cells(const Simulator *simulator) {
  uint64_t cells = 0;
  for (size_t i = 0; i < simulator->machine->tapes.count; i++)
    cells += contents_of(&simulator->tapes[i]).length;
  return cells;
}

void simulator_show(const Simulator *simulator, Configuration *now) {
  *now = (Configuration){simulator->word, simulator->input_position, now->tapes, simulator->state};
  for (size_t i = 0; i < simulator->machine->tapes.count; i++)
    now->tapes[i] = contents_of(&simulator->tapes[i]);
}

Configuration simulator_configuration(const Simulator *simulator, Arena *arena) {
  Configuration now = {.tapes = NEW_ARRAY(arena, TapeContents, simulator->machine->tapes.count)};
  simulator_show(simulator, &now);
  return now;
}
