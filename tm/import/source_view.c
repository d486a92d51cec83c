#include "tm/import/source_view.h"

#include "tm/import/classic.h"

static const char *trimmed_tape(Arena *arena, const Machine *machine, TapeContents tape) {
  size_t first = 0, end = tape.length;
  while (first < end && tape.cells[first] == blank_symbol(machine)) first++;
  while (first < end && tape.cells[end - 1] == blank_symbol(machine)) end--;
  Text text = {.arena = arena};
  for (; first < end; first++) text_add(&text, machine->work.names.items[tape.cells[first]]);
  return text_string(&text);
}

SourceView source_view(Arena *arena, const Simulator *simulator) {
  const Machine *machine = simulator->machine;
  const Classic *classic = machine->import->expanded;
  bool halted = is_final_state(machine, simulator->state);
  size_t state = halted ? simulator->last_state : simulator->state;
  if (state >= classic->states.count) state = classic->start;

  SourceView view = {.format = classic->format->name,
                     .state = shown_name(&classic->states.items[state])};
  EACH (each, machine->states)
    EACH (rule, each->rules)
      view.steps += rule->is_supplied ? 0 : simulator->rule_uses[rule->number];
  if (halted && !classic->states.items[state].halts) {
    view.steps += classic->format->missing_rule_is_step;
    if (classic->format->missing_rule_state) view.state = classic->format->missing_rule_state;
  }
  Configuration last = simulator_configuration(simulator, arena);
  for (size_t i = 0; i < machine->tapes.count; i++)
    PUSH(arena, view.tapes, trimmed_tape(arena, machine, last.tapes[i]));
  return view;
}
