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

static bool takes_marker_earlier(const Machine *machine, const Rule *rule, Symbol marker) {
  for (const Rule *earlier = machine->states.items[rule->state].rules.items; earlier != rule;
       earlier++) {
    bool takes = set_holds(earlier->input, marker);
    for (size_t i = 0; i < machine->tapes.count; i++) takes &= !earlier->work[i];
    if (takes) return true;
  }
  return false;
}

// A rule that moves the input head does not apply on the marker at that end.
static const char *conditions(Arena *arena, const Machine *machine, const Rule *rule,
                              bool in_context) {
  Text input = {.arena = arena}, work = input;
  add_condition(&input, "in", rule_input_names(arena, machine, rule));
  for (size_t i = 0; i < machine->tapes.count; i++)
    add_condition(&work, machine->tapes.items[i], set_names(arena, &machine->work, rule->work[i]));
  bool is_first = rule == machine->states.items[rule->state].rules.items, implied = !input.count,
       is_else = in_context && implied && !work.count && !is_first;
  if (is_else) text_add(&input, "else ");
  for (Symbol marker = left_marker(machine); implied && marker <= right_marker(machine); marker++)
    if (rule_moves_input(rule, marker == left_marker(machine) ? MOVE_LEFT : MOVE_RIGHT) &&
        !(is_else && takes_marker_earlier(machine, rule, marker)))
      text_format(&input, "in≠%s ", machine->input.names.items[marker]);
  text_add(&input, text_string(&work));
  return input.count ? trim(arena, input.items, input.count) : is_first ? "any" : "else";
}

static const char *action_text(Arena *arena, const Machine *machine, const Rule *rule,
                               const Action *action, bool in_context) {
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
  return format(arena, "%s%s%s", conditions(arena, machine, rule, in_context),
                does.count ? " /" : "", text_string(&does));
}

const char *describe_action(Arena *arena, const Machine *machine, const Rule *rule,
                            const Action *action) {
  return action_text(arena, machine, rule, action, true);
}

const char *describe_rule(Arena *arena, const Machine *machine, const Rule *rule) {
  Strings choices = {0};
  EACH_ACTION (action, rule) PUSH(arena, choices, action_text(arena, machine, rule, action, false));
  return join(arena, choices.items, choices.count, ", or ");
}
