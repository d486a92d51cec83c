#include "tm/compose/compose.h"

#include "support/diagnostic.h"
#include "tm/compose/composer.h"
#include "tm/word.h"

// ---- Symbols and tapes

static Symbol fresh_symbol(Composer *composer, const char *name) {
  Alphabet *work = &composer->assembler.machine->work;
  while (alphabet_find(work, name) != NO_SYMBOL) name = format(composer->arena, "%s'", name);
  return alphabet_add(work, name, NOWHERE);
}

static Symbol shared_symbol(Composer *composer, const char *name) {
  return alphabet_add(&composer->assembler.machine->work, name, NOWHERE);
}

static void add_work_symbols(Composer *composer, Part *part) {
  part->symbols = NEW_ARRAY(composer->arena, Symbol, part->machine->work.names.count);
  for (size_t i = 0; i < blank_symbol(part->machine); i++)
    part->symbols[i] = shared_symbol(composer, part->machine->work.names.items[i]);
}

static void make_alphabets(Composer *composer) {
  Machine *whole = composer->assembler.machine;
  const Machine *first = composer->first.machine, *second = composer->second.machine;
  whole->input = first->input;
  whole->output = second->output;
  composer->zero = shared_symbol(composer, "0");
  composer->one = shared_symbol(composer, "1");
  add_work_symbols(composer, &composer->first);
  add_work_symbols(composer, &composer->second);
  composer->seen_as = NEW_ARRAY(composer->arena, Symbol, second->input.names.count);
  for (size_t i = 0; i < second->input.names.count; i++)
    composer->seen_as[i] = shared_symbol(composer, second->input.names.items[i]);
  composer->first.symbols[blank_symbol(first)] = composer->visited =
      fresh_symbol(composer, "visited");
  // No one tape needs both.
  composer->origin = composer->checking = fresh_symbol(composer, "origin");
  composer->second.symbols[blank_symbol(second)] = composer->blank = fresh_symbol(composer, "_");
}

static void add_part(Composer *composer, Part *part, const char *prefix) {
  Assembler *assembler = &composer->assembler;
  part->first_tape = assembler->machine->tapes.count;
  EACH (name, part->machine->tapes)
    assemble_tape(assembler, format(composer->arena, "%s.%s", prefix, *name));
  part->first_state = assembler->machine->states.count;
  for (size_t state = 0; state < accept_state(part->machine); state++)
    assemble_state(assembler, "%s.%s", prefix, part->machine->states.items[state].name);
}

// ---- The whole

static void require_fitting(Arena *arena, const Machine *first, const Machine *second) {
  if (!first->has_output)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = first->source},
         "the first machine of a composition needs `output`, and this one has none");
  EACH (state, first->states) {
    EACH (rule, state->rules) {
      for (size_t i = 0; i < rule->action.output.length; i++) {
        const char *letter = first->output.names.items[rule->action.output.symbols[i]];
        if (alphabet_find(&second->input, letter) >= letter_count(second))
          fail(arena, STATUS_BAD_INPUT, rule->place,
               "this rule outputs '%s', which is not in the input alphabet of %s (%s)", letter,
               second->source->name, symbols_listed(arena, &second->input, letter_count(second)));
      }
    }
  }
}

static void describe_whole(Arena *arena, Machine *whole, const Machine *first,
                           const Machine *second) {
  enum { STEPS_OF_A_DETERMINISTIC_RUN = 10000000 };
  whole->name = format(arena, "%s, then %s", first->name, second->name);
  whole->families = first->families;
  whole->default_word = first->default_word;
  whole->branching = second->branching;
  whole->has_output = second->has_output;
  whole->longest_output = second->longest_output;
  if (second->branching == CHOOSES) whole->default_max_steps = STEPS_OF_A_DETERMINISTIC_RUN;
}

Machine *compose(Arena *arena, const Machine *first, const Machine *second) {
  require_fitting(arena, first, second);
  Composer composer = {assembler_start(arena, first->source),
                       arena,
                       {.machine = first},
                       {.machine = second},
                       .helpers.arena = arena};
  Assembler *assembler = &composer.assembler;
  make_alphabets(&composer);
  add_part(&composer, &composer.first, "first");
  add_part(&composer, &composer.second, "second");
  composer.seen = assemble_tape(assembler, "seen");
  composer.position = assemble_tape(assembler, "position");
  composer.countdown = assemble_tape(assembler, "countdown");
  composer.caller = assemble_tape(assembler, "caller");
  composer.found = assemble_state(assembler, "found");
  composer.first_accepts = assemble_state(assembler, "output-ends");
  size_t fetch = assemble_state(assembler, "fetch");

  add_first_machine(&composer);
  add_second_machine(&composer, fetch);
  describe_whole(arena, assembler->machine, first, second);
  return assembler_finish(assembler, starting(&composer));
}
