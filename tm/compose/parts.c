// What both machines need: their rules in the whole's terms, and counters.
#include "tm/compose/composer.h"

size_t state_in_whole(const Composer *composer, const Part *part, size_t state) {
  if (!is_final_state(part->machine, state)) return part->first_state + state;
  if (state == reject_state(part->machine)) return TO_REJECT;
  return part == &composer->first ? composer->first_accepts : TO_ACCEPT;
}

SymbolSet translated(const Composer *composer, SymbolSet set, const Symbol *symbols, size_t count) {
  if (!set) return NULL;
  bool *in_whole = NEW_ARRAY(composer->arena, bool, composer->assembler.machine->work.names.count);
  for (size_t i = 0; i < count; i++) in_whole[symbols[i]] = set[i];
  return in_whole;
}

Rule *copy_rule(Composer *composer, const Part *part, const Rule *own) {
  Rule *rule = RULE(&composer->assembler, part->first_state + own->state, TO_REJECT, ALWAYS);
  for (size_t i = 0; i < part->machine->tapes.count; i++)
    rule->work[part->first_tape + i] =
        translated(composer, own->work[i], part->symbols, part->machine->work.names.count);
  return rule;
}

void copy_tape_actions(const Part *part, const Action *own, Action *action) {
  for (size_t i = 0; i < part->machine->tapes.count; i++) {
    Symbol written = own->tapes[i].write;
    action->tapes[part->first_tape + i] =
        (TapeAction){written == NO_SYMBOL ? NO_SYMBOL : part->symbols[written], own->tapes[i].move};
  }
}

// ---- Counters, low bit first

size_t back_to_low_bit(Composer *composer, size_t tape, size_t then, const char *name) {
  Assembler *assembler = &composer->assembler;
  size_t back = assemble_state(assembler, "%s.back", name);
  RULE(assembler, back, back, ON(tape, composer->zero), ON(tape, composer->one),
       GO(tape, MOVE_LEFT));
  RULE(assembler, back, then, GO(tape, MOVE_RIGHT));
  return back;
}

void add_decrement(Composer *composer, size_t borrow, size_t tape, size_t then, Symbol symbol,
                   size_t if_zero) {
  Assembler *assembler = &composer->assembler;
  size_t back =
      back_to_low_bit(composer, tape, then, assembler->machine->states.items[borrow].name);
  RULE(assembler, borrow, borrow, ON(tape, composer->zero), PUT(tape, composer->one),
       GO(tape, MOVE_RIGHT));
  RULE(assembler, borrow, back, ON(tape, composer->one), PUT(tape, composer->zero),
       GO(tape, MOVE_LEFT));
  RULE(assembler, borrow, if_zero, PUT(composer->seen, symbol), GO(tape, MOVE_LEFT));
}
