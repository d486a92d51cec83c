#include "analysis/verification/cross_check.h"

static bool sides_agree(const Encoding *encoding, const Simulation *tm, const TermOutcome *kam) {
  bool counts_steps = encoding->step && kam->machine->active_term;
  if (kam->ran_out || (tm->path && !counts_steps && !is_decided(tm->chances)))
    return kam->steps <= tm->steps; // one side has no answer to contradict
  return chances_equal(tm->chances, kam->chances) && kam->halted == is_decided(tm->chances) &&
         (!counts_steps || kam->steps == tm->steps);
}

CrossCheck cross_check(Arena *arena, const Encoding *encoding, Word word,
                       const CheckOptions *options) {
  CrossCheck check = {.tm = simulate(arena, encoding->machine, word, options)};
  check.kam = run_term(arena, encoding, word, options);
  check.agree = sides_agree(encoding, &check.tm, &check.kam);
  check.encoding = encoding->kind;
  check.has_bound = equal(check.kam.machine->name, space_kam.name);
  check.bound = space_bound(encoding, word.length, check.tm.cells, !options->shared_address_space);
  check.within_bound = !check.has_bound || bound_holds(check.bound, &check.kam.figures.peak);
  return check;
}

Status cross_check_status(const CrossCheck *check) {
  if (!check->agree || !check->within_bound) return STATUS_CHECK_FAILED;
  return check->kam.halted && is_decided(check->tm.chances) ? STATUS_OK : STATUS_LIMIT;
}
