#include "tm/program/family.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/program/interpreter.h"
#include "tm/program/program.h"

static const Script *script_of(Arena *arena, const Family *family) {
  const char *text = family->pattern + strlen(PROGRAM_MARK);
  Place origin = family->place.source ? family->place
                                      : (Place){source_from_string(arena, "<family>", text), 1, 1};
  return parse_program(arena, text, origin);
}

// It writes the machine's input.
static Machine writer_for(Arena *arena, const Machine *machine) {
  Machine writer = *machine;
  writer.output = (Alphabet){.symbols.arena = arena};
  for (size_t i = 0; i < letter_count(machine); i++)
    alphabet_add(&writer.output, machine->input.names.items[i], NOWHERE);
  return writer;
}

void check_family_program(Arena *arena, const Machine *machine, const Family *family) {
  const Script *script = script_of(arena, family);
  if (script->guess.line)
    fail(arena, STATUS_BAD_INPUT, script->guess, "a family cannot guess, but it may use random");
  Machine writer = writer_for(arena, machine);
  check_program(arena, &writer, script);
}

Word family_program_word(Arena *arena, const Machine *machine, const Family *family, uint64_t n,
                         uint64_t seed) {
  Machine writer = writer_for(arena, machine);
  Random random = {hash_word(seed) ^ n};
  Interpreter run = {arena,
                     script_of(arena, family),
                     &machine->input,
                     &writer.output,
                     .n = n,
                     .most_bits = MOST_INTERPRETED_BITS,
                     .steps_left = MAX_FAMILY_STATEMENTS,
                     .random = &random};
  interpret(&run);
  bool has_ended = run.verdict || (run.fault.cause == FAULT_NO_RETURN &&
                                   run.fault.place.line == run.script->main.end.line);
  if (!has_ended && run.fault.cause)
    fail(arena, STATUS_BAD_INPUT, run.fault.place, "this family faults for n = %s: %s",
         grouped(arena, n), cause_text(run.fault.cause));
  if (!has_ended)
    fail(arena, STATUS_LIMIT, run.fault.place,
         "family limit: a word may take %s statements, and have %s symbols",
         grouped(arena, MAX_FAMILY_STATEMENTS), grouped(arena, MAX_WORD_LENGTH));
  return (Word){run.written.items, run.written.count};
}
