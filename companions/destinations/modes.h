// A mode says how often a variable may be used, and in which scope.
#pragma once

#include "support/text.h"

#define AGELESS UINT64_MAX

typedef struct {
  bool is_unrestricted; // the multiplicity is ω, and not 1
  uint64_t age;         // ↑^age: bound that many scopes out; or ∞
} Mode;

#define MODE_I ((Mode){false, 0})
#define MODE_UP ((Mode){false, 1})
#define MODE_AGELESS ((Mode){false, AGELESS})

static inline bool modes_equal(Mode m, Mode n) {
  return m.is_unrestricted == n.is_unrestricted && m.age == n.age;
}

// m·n
static inline Mode mode_times(Mode m, Mode n) {
  return (Mode){m.is_unrestricted || n.is_unrestricted,
                m.age == AGELESS || n.age == AGELESS ? AGELESS : m.age + n.age};
}

// The least mode at or above both. m + n is that, with ω.
static inline Mode mode_join(Mode m, Mode n) {
  return (Mode){m.is_unrestricted || n.is_unrestricted, m.age == n.age ? m.age : AGELESS};
}

static inline bool age_is_at_most(uint64_t a, uint64_t b) { return a == b || b == AGELESS; }

static inline const char *mode_text(Arena *arena, Mode mode) {
  char multiplicity = mode.is_unrestricted ? 'w' : '1';
  return mode.age == AGELESS
             ? format(arena, "{%c inf}", multiplicity)
             : format(arena, "{%c ^%llu}", multiplicity, (unsigned long long)mode.age);
}
