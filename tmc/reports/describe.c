#include "tmc/reports/describe.h"

#include "support/text.h"
#include "tm/word.h"

static const char *visible(const char *symbol) { return equal(symbol, " ") ? "␣" : symbol; }

static void add_condition(Text *text, const char *tape, Strings symbols) {
  if (symbols.count) text_format(text, "%s=", tape);
  for (size_t i = 0; i < symbols.count; i++)
    text_format(text, "%s%s", visible(symbols.items[i]), i + 1 < symbols.count ? "|" : " ");
}

static void add_move(Text *text, const char *tape, Move move) {
  if (move != MOVE_STAY) text_format(text, " %s%s", tape, move == MOVE_LEFT ? "←" : "→");
}

const char *describe_rule(Arena *arena, const Machine *machine, const Rule *rule) {
  Text reads = {.arena = arena}, does = reads;
  add_condition(&reads, "in", rule_input_names(arena, machine, rule));
  Move move = rule->action.input_move;
  if (!reads.count && move != MOVE_STAY)
    text_format(&reads, "in≠%s ",
                machine->input.names
                    .items[move == MOVE_LEFT ? left_marker(machine) : right_marker(machine)]);
  add_move(&does, "in", move);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    const char *tape = machine->tapes.items[i];
    TapeAction action = rule->action.tapes[i];
    add_condition(&reads, tape, set_names(arena, &machine->work, rule->work[i]));
    if (action.write != NO_SYMBOL)
      text_format(&does, " %s:=%s", tape, visible(machine->work.names.items[action.write]));
    add_move(&does, tape, action.move);
  }
  if (!reads.count)
    text_add(&reads, rule == machine->states.items[rule->state].rules.items ? "any " : "else ");
  return does.count ? format(arena, "%s/%s", reads.items, does.items)
                    : trim(arena, reads.items, reads.count);
}
