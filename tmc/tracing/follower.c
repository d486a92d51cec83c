#include "tmc/tracing/follower.h"

#include "tm/output.h"

Follower follower_new(Arena *arena, const TraceRequest *request) {
  Simulator *simulator = simulator_new(arena, request->spec, request->word);
  simulator->random.state = request->program.seed;
  simulator->script = request->guesses;
  return (Follower){.simulator = simulator};
}

void follow_to(Follower *follower, uint64_t step) {
  OutputReader reader = {.simulator = follower->simulator};
  for (Symbol symbol; follower->simulator->machine->has_output &&
                      (symbol = read_output(&reader, step)) != NO_SYMBOL;)
    follower->latest_output[follower->output_length++ % SHOWN_OUTPUT] = symbol;
  simulator_run(follower->simulator, step);
}

const char *output_so_far(Arena *arena, const Follower *follower) {
  const Machine *machine = follower->simulator->machine;
  if (!machine->has_output) return NULL;
  Text text = {.arena = arena};
  uint64_t length = follower->output_length;
  if (length > SHOWN_OUTPUT) text_add(&text, "…");
  for (uint64_t i = length - MIN(length, SHOWN_OUTPUT); i < length; i++)
    text_add(&text, machine->output.names.items[follower->latest_output[i % SHOWN_OUTPUT]]);
  return text_string(&text);
}
