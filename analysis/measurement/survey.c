#include "analysis/measurement/survey.h"

#include "analysis/measurement/trend.h"
#include "tm/import/letters.h"
#include "tm/usual_families.h"

enum { RIVAL_SIZE = 1000, RIVAL_SHARE_OF_BUDGET = 400 };

static Scouting *find(Scoutings scoutings, const char *pattern, uint64_t seed) {
  EACH (scouting, scoutings)
    if (equal(scouting->pattern, pattern) && scouting->seed == seed) return scouting;
  return NULL;
}

const Scouting *scouting_for(Scoutings scoutings, const Setup *setup) {
  return setup->kind == WORDS_FAMILY ? find(scoutings, setup->pattern, setup->seed) : NULL;
}

void add_scouting(Arena *arena, Scoutings *scoutings, Scouting scouting) {
  Scouting *known = find(*scoutings, scouting.pattern, scouting.seed);
  if (!known)
    PUSH(arena, *scoutings, scouting);
  else if (scouting.steps > known->steps)
    *known = scouting;
}

bool survey_is_complete(Setups setups, Scoutings scoutings) {
  EACH (setup, setups)
    if (setup->kind == WORDS_FAMILY ? !scouting_for(scoutings, setup) : !scoutings.count)
      return false;
  return true;
}

static void scout_if_new(Arena *arena, const Scout *scout, const Family *family,
                         Scoutings *scoutings) {
  if (!find(*scoutings, family->pattern, scout->seed))
    PUSH(arena, *scoutings, scout_family(arena, scout, family));
}

// How many times more cells the family takes, on one even and one odd size, than is in line.
static double excess_of(Arena *arena, const Scout *scout, const Family *family,
                        Scoutings scoutings) {
  double excess = 0;
  for (uint64_t size = RIVAL_SIZE; size <= RIVAL_SIZE + 1; size++) {
    Probe probe = scout_word(arena, scout, family, size);
    uint64_t allowed = 0;
    EACH (scouting, scoutings) allowed = MAX(allowed, cells_allowed(scouting, probe.length));
    excess = MAX(excess, (double)probe.cells / ((double)allowed + 2));
  }
  return excess;
}

// The class is the machine's, so a family that happens to spare it must not decide alone.
static void add_rival(Arena *arena, const Scout *scout, Scoutings *scoutings) {
  EACH (scouting, *scoutings)
    if (scouted_growth(arena, scouting).growth > GROWTH_LOG) return;
  Scout quick = *scout;
  quick.budget /= RIVAL_SHARE_OF_BUDGET;
  Families candidates = simple_families(arena, likely_letters(arena, scout->machine));
  EACH (family, scout->machine->families) PUSH(arena, candidates, *family);
  const Family *rival = NULL;
  double highest = 1.25;
  EACH (family, candidates) {
    double excess = find(*scoutings, family->pattern, scout->seed)
                        ? 0
                        : excess_of(arena, &quick, family, *scoutings);
    if (excess > highest) highest = excess, rival = family;
  }
  if (rival) scout_if_new(arena, scout, rival, scoutings);
}

Scoutings survey(Arena *arena, Scout scout, Setups setups, Scoutings known) {
  Scoutings scoutings = {0};
  EACH (scouting, known) PUSH(arena, scoutings, *scouting);
  bool needs_usual = false;
  EACH (setup, setups) {
    Scout own = scout;
    own.seed = setup->seed;
    needs_usual |= setup->kind != WORDS_FAMILY;
    if (setup->kind == WORDS_FAMILY)
      scout_if_new(arena, &own, &(Family){setup->name, setup->pattern, NOWHERE}, &scoutings);
  }
  if (needs_usual)
    EACH (family, usual_families(arena, scout.machine))
      scout_if_new(arena, &scout, family, &scoutings);
  if (scoutings.count) add_rival(arena, &scout, &scoutings);
  return scoutings;
}
