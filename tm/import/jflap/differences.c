// Warnings of what another release of JFLAP would do otherwise.
#include "tm/import/jflap/drawing.h"

static const char *const explanations[DIFFERENCES] = {
    [DIFFERS_ON_GUESS] = "two transitions read the same, so the machine guesses, and accepts if "
                         "any path does; JFLAP "
                         "7.0 takes the first in the file, and so does 7.1 inside a block",
    [DIFFERS_ON_WILDCARD] =
        "a read with ! or ~ overlaps another, and tmc tries plain reads, then !, then ~; JFLAP 7.0 "
        "goes by the file's order, 6.4 tries all, and 7.1 may take ! and ~ literally",
    [DIFFERS_ON_LIST] =
        "a symbol outside this list can reach the transition, and does not match, as "
        "in JFLAP 6.4; in JFLAP 7 a list matches any symbol",
    [DIFFERS_ON_LONG_NEGATION] =
        "! excludes only the symbol after it, as in JFLAP 7; in 6.4 it excludes all of them",
    [DIFFERS_ON_SEVERAL_TAPES] =
        "with several tapes, ! and variables do not work, and a read is its "
        "first character, as in JFLAP 7; in 6.4 they work on every tape",
    [DIFFERS_ON_VARIABLE_READ] =
        "this reads the letter of a variable, as in JFLAP 7; in 6.4 it also "
        "matches the variable's value",
    [DIFFERS_ON_INNER_FINAL] =
        "the machine goes on from this final state inside a block, as in JFLAP "
        "7; in 6.4 it leaves the block here",
    [DIFFERS_ON_FINAL_BLOCK] =
        "this block is final, so the machine accepts before running it, as in "
        "JFLAP 7; in 6.4 the block runs first",
    [DIFFERS_ON_OLD_BLOCKS] = "this file is from JFLAP 6.4 or earlier, which leaves a block at its "
                              "final states; tmc leaves "
                              "it when no transition inside applies, as JFLAP 7 does",
};

void warn_of_difference(Drawing *drawing, Difference difference, Place place, const char *where) {
  if (!drawing->told[difference])
    warn_at(drawing->classic->arena, place, "in '%s', %s", where, explanations[difference]);
  drawing->told[difference] = true;
}

static bool matches(ClassicStep step, const char *symbol) {
  return !step.read || equal(step.read, symbol) != step.negated;
}

// JFLAP 7 gives a list whatever the transitions before it in the file have left.
static bool leaks(const ClassicState *state, const ClassicRule *list, const char *symbol) {
  EACH (rule, state->rules) {
    bool is_no_later = rule->place.line != list->place.line
                           ? rule->place.line < list->place.line
                           : rule->place.column <= list->place.column;
    if ((rule->depth == list->depth ? is_no_later : rule->depth > list->depth) &&
        matches(rule->tapes[0], symbol))
      return false;
  }
  return true;
}

static void note_symbol(Alphabet *alphabet, const char *symbol, Place place) {
  if (symbol) alphabet_add(alphabet, symbol, place);
}

void check_variables(Drawing *drawing) {
  const Classic *classic = drawing->classic;
  Arena *arena = classic->arena;
  Alphabet variables = {.symbols.arena = arena}, symbols = variables;
  EACH (state, classic->states)
    EACH (rule, state->rules) note_symbol(&variables, rule->tapes[0].binds, rule->place);
  if (!variables.names.count) return;
  note_symbol(&symbols, classic->blank, NOWHERE);
  EACH (word, classic->options.words)
    for (const char *at = *word; utf8_width(at) && *at; at += utf8_width(at))
      if (*at != '\n') note_symbol(&symbols, copy_string(arena, at, utf8_width(at)), NOWHERE);
  EACH (state, classic->states) {
    EACH (rule, state->rules) {
      ClassicStep step = rule->tapes[0];
      note_symbol(&symbols, step.read, rule->place);
      if (step.write && alphabet_find(&variables, step.write) == NO_SYMBOL)
        note_symbol(&symbols, step.write, rule->place);
      if (step.read && !step.binds && alphabet_find(&variables, step.read) != NO_SYMBOL)
        warn_of_difference(drawing, DIFFERS_ON_VARIABLE_READ, rule->place, state->name);
    }
  }
  EACH (state, classic->states)
    EACH (rule, state->rules)
      EACH (symbol, symbols.names)
        if (rule->tapes[0].binds && rule->tapes[0].read && !drawing->told[DIFFERS_ON_LIST] &&
            leaks(state, rule, *symbol))
          warn_of_difference(drawing, DIFFERS_ON_LIST, rule->place, state->name);
}
