#include "tm/usual_families.h"

#include "support/diagnostic.h"
#include "support/text.h"
#include "tm/family.h"
#include "tm/simulator.h"

enum { TRIAL_LENGTH = 48, TRIAL_STEPS = 200000, MOST_LETTERS = 4 };

// Each gives words of about TRIAL_LENGTH symbols at its trial size.
typedef struct {
  const char *pattern;
  uint64_t size;
} Candidate;

typedef VECTOR(Candidate) Candidates;

static Candidates candidates_for(Arena *arena, Strings names) {
  Strings letters = {0}, runs = {0};
  EACH (name, names) PUSH(arena, letters, pattern_symbol(arena, *name));
  Candidates candidates = {0};
  if (!letters.count) return candidates;
  const char *any = format(arena, "[%s]^n", join(arena, letters.items, letters.count, ""));
  PUSH(arena, candidates, {any, TRIAL_LENGTH});
  PUSH(arena, candidates, {format(arena, "{w: %s} {reverse w}", any), TRIAL_LENGTH / 2});
  for (size_t i = 0; i < MIN(letters.count, MOST_LETTERS); i++) {
    PUSH(arena, runs, format(arena, "%s^n", letters.items[i]));
    PUSH(arena, candidates, {TOP(runs), TRIAL_LENGTH});
    if (i)
      PUSH(arena, candidates,
           {join(arena, runs.items, runs.count, " "), TRIAL_LENGTH / runs.count});
  }
  return candidates;
}

// The blank of an imported machine would end its word early.
static Strings letters_but_blank(Arena *arena, const Machine *machine) {
  Strings letters = {0};
  for (size_t i = 0; i < letter_count(machine); i++)
    if (!machine->import ||
        !equal(machine->input.names.items[i], machine->work.names.items[blank_symbol(machine)]))
      PUSH(arena, letters, machine->input.names.items[i]);
  return letters;
}

static Family guess_family(Arena *arena, const Machine *machine) {
  Family best = {"guessed", "", NOWHERE};
  uint64_t most_steps = 0;
  EACH (candidate, candidates_for(arena, letters_but_blank(arena, machine))) {
    Family family = {best.name, candidate->pattern, NOWHERE};
    Simulator *simulator =
        simulator_new(arena, machine, family_word(arena, machine, &family, candidate->size, 1));
    simulator_run(simulator, TRIAL_STEPS);
    uint64_t steps = simulator_verdict(simulator) == VERDICT_UNKNOWN ? 1 : simulator->steps + 1;
    if (steps > most_steps) most_steps = steps, best = family;
  }
  return best;
}

Families usual_families(Arena *arena, const Machine *machine) {
  Families families = machine->families;
  if (!families.count) PUSH(arena, families, guess_family(arena, machine));
  return families;
}

Families simple_families(Arena *arena, Strings letters) {
  Families families = {0};
  EACH (candidate, candidates_for(arena, letters))
    PUSH(arena, families, {candidate->pattern, candidate->pattern, NOWHERE});
  return families;
}

Family family_named(Arena *arena, const Machine *machine, const char *text) {
  Strings names = {0};
  EACH (family, machine->families) {
    if (equal(family->name, text)) return *family;
    PUSH(arena, names, family->name);
  }
  if (!strpbrk(text, "^"))
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "the spec has no family '%s', and that is no pattern with a ^n in it%s", text,
         suggestion(arena, text, names.items, names.count));
  const Source *source = source_from_string(arena, "<family>", text);
  Family family = {source->text, source->text, {source, 1, 1}};
  if (!family_is_valid(arena, machine, &family)) stop_on_errors(arena);
  return family;
}
