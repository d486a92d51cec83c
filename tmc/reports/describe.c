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

static const char *conditions(Arena *arena, const Machine *machine, const Rule *rule) {
  Text text = {.arena = arena};
  add_condition(&text, "in", rule_input_names(arena, machine, rule));
  bool implied = !text.count;
  if (implied && rule_moves_input(rule, MOVE_LEFT))
    text_format(&text, "in≠%s ", machine->input.names.items[left_marker(machine)]);
  if (implied && rule_moves_input(rule, MOVE_RIGHT))
    text_format(&text, "in≠%s ", machine->input.names.items[right_marker(machine)]);
  for (size_t i = 0; i < machine->tapes.count; i++)
    add_condition(&text, machine->tapes.items[i], set_names(arena, &machine->work, rule->work[i]));
  return text.count ? trim(arena, text.items, text.count)
         : rule == machine->states.items[rule->state].rules.items ? "any"
                                                                  : "else";
}

const char *describe_action(Arena *arena, const Machine *machine, const Rule *rule,
                            const Action *action) {
  Text does = {.arena = arena};
  size_t choice = 0;
  for (const Action *earlier = &rule->action; earlier != action; earlier = earlier->alternative)
    choice++;
  if (action->weight && machine->branching == GUESSES) text_format(&does, " guess %zu:", choice);
  if (action->weight && machine->branching == CHOOSES) text_format(&does, " p=%s", action->weight);
  add_move(&does, "in", action->input_move);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    TapeAction tape = action->tapes[i];
    if (tape.write != NO_SYMBOL)
      text_format(&does, " %s:=%s", machine->tapes.items[i],
                  visible(machine->work.names.items[tape.write]));
    add_move(&does, machine->tapes.items[i], tape.move);
  }
  for (size_t i = 0; i < action->output.length; i++)
    text_format(&does, "%s%s", i ? "" : " out+",
                visible(machine->output.names.items[action->output.symbols[i]]));
  return format(arena, "%s%s%s", conditions(arena, machine, rule), does.count ? " /" : "",
                text_string(&does));
}

const char *describe_rule(Arena *arena, const Machine *machine, const Rule *rule) {
  Strings choices = {0};
  EACH_ACTION (action, rule) PUSH(arena, choices, describe_action(arena, machine, rule, action));
  return join(arena, choices.items, choices.count, ", or ");
}
