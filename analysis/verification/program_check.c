#include "analysis/verification/program_check.h"

#include "analysis/verification/interpretation.h"
#include "tm/output.h"
#include "tm/word.h"

enum { MOST_STATEMENTS = 5000000 };

// Where there are several paths, each side may meet another fault first.
static const char *outcome_text(Arena *arena, const Machine *machine, Chances chances, Fault fault,
                                Word output) {
  if (chances.has_fault)
    return machine->branching
               ? "fault"
               : format(arena, "fault on line %u: %s", fault.place.line, cause_text(fault.cause));
  if (machine->branching == CHOOSES) return format(arena, "P(accept) = %s", chances.accept);
  if (!machine->has_output) return chances_result(chances);
  return format(arena, "%s, with the output \"%s\"", chances_result(chances),
                output_text(arena, machine, output));
}

static bool has_ended(Chances chances) { return is_decided(chances) || chances.has_fault; }

static void check_word(ProgramCheck *check, Arena *arena, const Machine *machine, Word word,
                       const CheckOptions *options, bool *reached) {
  Arena *scratch = arena_child(arena);
  Interpretation meant = interpret_word(scratch, machine, word, MOST_STATEMENTS, reached);
  Simulation got = simulate(scratch, machine, word, options);
  bool compares = has_ended(meant.chances) && has_ended(got.chances);
  check->words += compares;
  check->skipped += !compares;
  const char *interpreted =
                 outcome_text(scratch, machine, meant.chances, meant.fault, meant.output),
             *simulated =
                 outcome_text(scratch, machine, got.chances, got.fault, kept_output(&got.output));
  if (compares && !equal(interpreted, simulated)) {
    check->interpreter = format(arena, "%s", interpreted);
    check->machine = format(arena, "%s", simulated);
  } else {
    check->fault = got.fault;
  }
  if (program_check_fails(check))
    check->word = (Word){arena_copy(arena, word.symbols, word.length, sizeof(Symbol)), word.length};
  arena_free(scratch);
}

ProgramCheck check_interpreter(Arena *arena, const Machine *machine, size_t max_length,
                               const CheckOptions *options) {
  ProgramCheck check = {0};
  Suite statements = machine->listing->script->statements;
  bool *reached = NEW_ARRAY(arena, bool, statements.count);
  Word word = {NEW_ARRAY(arena, Symbol, max_length + 1), 0};
  do check_word(&check, arena, machine, word, options, NULL);
  while (!program_check_fails(&check) && word_advance(machine, &word) && word.length <= max_length);
  EACH (example, machine->examples)
    if (!program_check_fails(&check))
      check_word(&check, arena, machine, example->word, options, reached);
  if (program_check_fails(&check) || !machine->examples.count) return check;
  EACH (statement, statements)
    if (!reached[(*statement)->number]) PUSH(arena, check.unreached, *statement);
  return check;
}
