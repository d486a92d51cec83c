// Machine.v: the machine's rules as they stand, in the types of Spec.v. A reader must trust this
// table, so it is printed from the rules alone, and with nothing of the encoder's.
#include "analysis/proof/machine_source.h"

#include "analysis/proof/coq_text.h"

static const char *const moves[] = {"Left", "Stay", "Right"};

static void add_set(Text *out, SymbolSet set, const Alphabet *alphabet) {
  text_add(out, set ? "(Some [" : "None");
  for (size_t symbol = 0, listed = 0; set && symbol < alphabet->names.count; symbol++) {
    if (!set[symbol]) continue;
    text_add(out, listed++ ? "; " : "");
    add_nat(out, symbol);
  }
  text_add(out, set ? "])" : "");
}

static void add_rule(Text *out, const Machine *machine, const Rule *rule) {
  text_add(out, "Rule ");
  add_set(out, rule->input, &machine->input);
  text_format(out, " %s [", moves[rule->action.input_move + 1]);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    TapeAction action = rule->action.tapes[i];
    text_add(out, i ? "; Head " : "Head ");
    add_set(out, rule->work[i], &machine->work);
    text_add(out, action.write == NO_SYMBOL ? " None" : " (Some ");
    if (action.write != NO_SYMBOL) add_nat(out, action.write), text_add(out, ")");
    text_format(out, " %s", moves[action.move + 1]);
  }
  text_add(out, "] ");
  add_nat(out, rule->action.next);
}

static void add_legend(Text *out, const char *kind, Strings names) {
  for (size_t i = 0; i < names.count; i++) {
    add_comment(out, format(out->arena, "%s %zu is %s", kind, i, names.items[i]));
    text_add(out, "\n");
  }
}

static void add_state(Text *out, const Machine *machine, size_t index) {
  const State *state = &machine->states.items[index];
  text_add(out, "\n");
  add_comment(out, format(out->arena, "state %zu is %s", index, state->name));
  if (is_final_state(machine, index)) return;
  text_format(out, "\nDefinition state_%zu : list rule := [", index);
  EACH (rule, state->rules) {
    text_add(out, rule == state->rules.items ? "\n  " : ";\n  ");
    add_rule(out, machine, rule);
  }
  text_add(out, "].\n");
}

static void add_field(Text *out, const char *name, size_t value) {
  text_format(out, "  %s := ", name);
  add_nat(out, value);
  text_add(out, ";\n");
}

const char *machine_source_text(Arena *arena, const Machine *machine) {
  Text out = {.arena = arena};
  add_comment(&out, format(arena, "The rules of the machine %s", machine->name));
  text_add(&out, "\nFrom Coq Require Import BinNat List.\nFrom Tmc Require Import Spec.\nImport "
                 "ListNotations.\n\n");
  add_legend(&out, "input symbol", machine->input.names);
  add_legend(&out, "work symbol", machine->work.names);
  add_legend(&out, "tape", machine->tapes);
  for (size_t state = 0; state < machine->states.count; state++) add_state(&out, machine, state);
  text_add(&out, "\n\nDefinition the_machine : machine := {|\n");
  add_field(&out, "letters", letter_count(machine));
  add_field(&out, "blank", blank_symbol(machine));
  add_field(&out, "tape_count", machine->tapes.count);
  add_field(&out, "start", machine->start);
  text_add(&out, "  states := [");
  for (size_t state = 0; state < accept_state(machine); state++)
    text_format(&out, "%sstate_%zu", !state ? "" : state % 8 ? "; " : ";\n    ", state);
  text_add(&out, "] |}.\n");
  return out.items;
}
