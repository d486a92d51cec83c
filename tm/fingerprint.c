#include "tm/fingerprint.h"

#include "support/text.h"

#include <inttypes.h>

const char *text_fingerprint(Arena *arena, const char *text) {
  uint64_t hash = 0xcbf29ce484222325U;
  for (; *text; text++) hash = (hash ^ (uint8_t)*text) * 0x100000001b3U;
  return format(arena, "%016" PRIx64, hash);
}

static void add_action(Text *text, const Machine *machine, const Action *action) {
  if (action->weight) text_format(text, " p %s", action->weight);
  text_format(text, " > %d %zu", action->input_move, action->next);
  for (size_t i = 0; i < machine->tapes.count; i++)
    text_format(text, " %u %d", action->tapes[i].write, action->tapes[i].move);
  for (size_t i = 0; i < action->output.length; i++)
    text_format(text, " o %u", action->output.symbols[i]);
}

static void add_rule(Text *text, const Machine *machine, const Rule *rule) {
  text_format(text, "\n%zu", rule->state);
  for (size_t head = 0; head <= machine->tapes.count; head++) {
    SymbolSet set = rule_reads(machine, rule, head);
    text_add(text, " ");
    for (size_t i = 0; set && i < head_alphabet(machine, head)->names.count; i++)
      text_add(text, set[i] ? "1" : "0");
  }
  EACH_ACTION (action, rule) add_action(text, machine, action);
}

const char *machine_fingerprint(Arena *arena, const Machine *machine) {
  Text text = {.arena = arena};
  text_format(&text, "%zu %zu %zu %zu ", machine->states.count, machine->start,
              machine->tapes.count, machine->work.names.count);
  text_add(&text, join(arena, machine->input.names.items, letter_count(machine), ""));
  if (machine->branching == GUESSES) text_add(&text, "\nguesses");
  if (machine->has_output)
    text_format(&text, "\noutput %s",
                join(arena, machine->output.names.items, machine->output.names.count, ""));
  EACH (state, machine->states)
    EACH (rule, state->rules) add_rule(&text, machine, rule);
  return text_fingerprint(arena, text.items);
}
