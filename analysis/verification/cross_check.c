#include "analysis/verification/cross_check.h"

#include "analysis/verification/all_machines.h"
#include "tm/output.h"

// The outputs may be too long to keep. So a second run of the simulator keeps pace with the term,
// which learns nothing from it.
typedef struct {
  OutputReader expected;
  uint64_t max_steps, same;
  bool has_differed;
} OutputCheck;

static void compare_symbol(void *data, size_t symbol) {
  OutputCheck *check = data;
  check->has_differed =
      check->has_differed || read_output(&check->expected, check->max_steps) != symbol;
  check->same += !check->has_differed;
}

// Each search merges paths in its own way, so only a shortest accepting path has one length, and
// one side may come to an end where the other meets a limit.
static bool searches_agree(const Encoding *encoding, const Simulation *tm, const TermOutcome *kam) {
  Verdict verdict = certain_verdict(tm->chances), found = certain_verdict(kam->chances);
  if (verdict == VERDICT_UNKNOWN) return found != VERDICT_ACCEPT || tm->is_full || !encoding->step;
  if (!kam->halted) return verdict != VERDICT_ACCEPT || kam->steps < tm->steps || kam->is_full;
  return found == verdict &&
         (verdict == VERDICT_REJECT || !encoding->step || kam->steps == tm->steps);
}

static bool sides_agree(const Encoding *encoding, const CrossCheck *check) {
  const Simulation *tm = &check->tm;
  const TermOutcome *kam = &check->kam;
  if (tm->fault.cause && !tm->path)
    return encoding->machine->branching == GUESSES ? certain_verdict(kam->chances) != VERDICT_ACCEPT
                                                   : !kam->halted;
  if (encoding->machine->branching == GUESSES) return searches_agree(encoding, tm, kam);
  bool counts_steps = encoding->step && kam->machine->active_term;
  if (kam->ran_out || (tm->path && !counts_steps && !is_decided(tm->chances)))
    return kam->steps <= tm->steps && // one side has no answer to contradict
           check->same_output == MIN(tm->output.length, kam->output.length);
  return chances_equal(tm->chances, kam->chances) && kam->halted == is_decided(tm->chances) &&
         (!counts_steps || kam->steps == tm->steps) &&
         check->same_output == MAX(tm->output.length, kam->output.length);
}

CrossCheck cross_check(Arena *arena, const Encoding *encoding, Word word,
                       const CheckOptions *options) {
  const Machine *machine = encoding->machine;
  CheckOptions silent = *options;
  silent.sink = (OutputSink){0};
  CrossCheck check = {.tm = simulate(arena, machine, word, &silent)};
  Arena *scratch = arena_child(arena);
  OutputCheck outputs = {.max_steps = check.tm.steps};
  if (machine->has_output) outputs.expected.simulator = simulator_restarted(scratch, check.tm.path);
  CheckOptions limited = *options;
  if (check.tm.fault.cause) limited.max_steps = check.tm.steps;
  check.kam = run_term(arena, encoding, word, &limited, (Listener){compare_symbol, &outputs});
  arena_free(scratch);
  check.same_output = outputs.same;
  check.agree = sides_agree(encoding, &check);
  // A search takes a path that stays in a fault's state for one that rejects.
  if (check.tm.fault.cause && check.agree) check.kam.chances = certainly(VERDICT_UNKNOWN);
  check.encoding = encoding->kind;
  check.has_bound = has_space_kam_states(check.kam.machine->name) && !check.tm.is_full;
  check.bound = space_bound(encoding, word.length, check.tm.cells, !options->shared_address_space);
  check.within_bound = !check.has_bound || bound_holds(check.bound, &check.kam.figures.peak);
  return check;
}

Status cross_check_status(const CrossCheck *check) {
  if (!check->agree || !check->within_bound || check->tm.fault.cause) return STATUS_CHECK_FAILED;
  return check->kam.halted && is_decided(check->tm.chances) ? STATUS_OK : STATUS_LIMIT;
}
