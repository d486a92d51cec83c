#include "tm/import/source_view.h"

#include "support/text.h"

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
  const Import *import = machine->import;
  bool halted = is_final_state(machine, simulator->state);
  size_t state = halted ? simulator->last_state : simulator->state;
  if (state >= import->state_count) state = import->start;

  SourceView view = {.format = import->format, .state = machine->states.items[state].name};
  EACH (each, machine->states)
    EACH (rule, each->rules)
      view.steps += rule->is_supplied ? 0 : simulator->rule_uses[rule->number];
  if (halted && !import->halts[state]) {
    view.steps += import->missing_rule_is_step;
    if (import->missing_rule_state) view.state = import->missing_rule_state;
  }
  Configuration last = simulator_configuration(simulator, arena);
  for (size_t i = 0; i < machine->tapes.count; i++)
    PUSH(arena, view.tapes, trimmed_tape(arena, machine, last.tapes[i]));
  return view;
}

// There and back over the word and its markers, and if it marks the head, there and back again.
uint64_t prelude_steps(const Machine *machine, Word word) {
  if (!machine->import) return 0;
  size_t mark = 0;
  while (mark < word.length && word.symbols[mark] != machine->import->head_mark) mark++;
  return 2 * word.length + 3 + (mark < word.length ? 2 * mark + 3 : 0);
}
