#include "analysis/verification/chances.h"

#include "support/rational.h"
#include "support/text.h"

Chances certainly(Verdict verdict) {
  return (Chances){verdict == VERDICT_ACCEPT ? "1" : "0", verdict == VERDICT_REJECT ? "1" : "0",
                   .undecided = verdict == VERDICT_UNKNOWN ? "1" : "0"};
}

Chances faulting(void) { return (Chances){"0", "0", "1", true}; }

bool chances_equal(Chances a, Chances b) {
  return equal(a.accept, b.accept) && equal(a.reject, b.reject) && equal(a.undecided, b.undecided);
}

bool is_decided(Chances chances) { return equal(chances.undecided, "0"); }

Verdict certain_verdict(Chances chances) {
  return equal(chances.accept, "1")   ? VERDICT_ACCEPT
         : equal(chances.reject, "1") ? VERDICT_REJECT
                                      : VERDICT_UNKNOWN;
}

const char *chances_result(Chances chances) {
  if (chances.has_fault) return "fault";
  Verdict verdict = certain_verdict(chances);
  return verdict == VERDICT_UNKNOWN && is_decided(chances) ? "mixed" : verdict_name(verdict);
}

bool is_ruled_out(Arena *arena, Chances chances, Verdict verdict) {
  mpq_srcptr opposite = rational_constant(
      rationals_new(arena), verdict == VERDICT_ACCEPT ? chances.reject : chances.accept);
  return mpq_cmp_ui(opposite, 1, 2) >= 0;
}
