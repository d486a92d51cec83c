#include "tm/import/letters.h"

#include "support/text.h"

// Machines often rewrite these, and hardly ever use them as marks.
#define USUAL_LETTERS "0123456789abc"

static bool is_written_over_another(const Machine *machine, Symbol symbol) {
  EACH (state, machine->states)
    EACH (rule, state->rules)
      EACH_ACTION (action, rule)
        if (!rule->is_supplied && action->tapes[0].write == symbol &&
            !(rule->work[0] && rule->work[0][symbol]))
          return true;
  return false;
}

static bool is_in_word(Word word, size_t symbol) {
  for (size_t i = 0; i < word.length; i++)
    if (word.symbols[i] == symbol) return true;
  return false;
}

Strings likely_letters(Arena *arena, const Machine *machine) {
  Strings letters = {0}, marks = {0};
  for (size_t symbol = 0; symbol < letter_count(machine); symbol++) {
    const char *name = machine->input.names.items[symbol];
    Symbol on_tape = alphabet_find(&machine->work, name);
    if (machine->import && on_tape >= blank_symbol(machine)) continue;
    bool is_mark = machine->import && !strstr(USUAL_LETTERS, name) &&
                   !is_in_word(machine->default_word, symbol) &&
                   is_written_over_another(machine, on_tape);
    PUSH(arena, *(is_mark ? &marks : &letters), name);
  }
  return letters.count ? letters : marks;
}
