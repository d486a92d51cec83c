#include "tm/output.h"

#include "support/text.h"

Symbol read_output(OutputReader *reader, uint64_t max_steps) {
  Simulator *simulator = reader->simulator;
  if (!reader->pending.length && simulator_run_plainly(simulator, max_steps)) {
    simulator_run(simulator, simulator->steps + 1);
    reader->pending = simulator->last_rule->action.output;
  }
  if (!reader->pending.length) return NO_SYMBOL;
  reader->pending.length--;
  return *reader->pending.symbols++;
}

const char *output_text(Arena *arena, const Machine *machine, Word output) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < output.length; i++)
    text_add(&text, machine->output.names.items[output.symbols[i]]);
  return text_string(&text);
}
