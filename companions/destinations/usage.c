#include "companions/destinations/usage.h"

#include "support/diagnostic.h"

Usage usage_of_variable(Arena *arena, size_t level, const Expr *use) {
  Need *need = arena_resize(arena, NULL, sizeof(Need));
  *need = (Need){level, MODE_I, .use = use};
  return (Usage){need, 1, 1};
}

static Need unrestricted(Need need, Frequency frequency, const Expr *use) {
  if (!need.mode.is_unrestricted) need.frequency = frequency, need.second = use;
  need.mode.is_unrestricted = true;
  return need;
}

static bool is_before(const Expr *a, const Expr *b) {
  return a->place.line != b->place.line ? a->place.line < b->place.line
                                        : a->place.column < b->place.column;
}

static Need both_needs(Need a, Need b, bool are_branches) {
  Need need = is_before(a.use, b.use) ? a : b, later = is_before(a.use, b.use) ? b : a;
  if (need.mode.age != later.mode.age && !need.of_another_age) need.of_another_age = later.use;
  if (!are_branches) need = unrestricted(need, USED_TWICE, later.use);
  if (later.mode.is_unrestricted) need = unrestricted(need, later.frequency, later.second);
  need.mode = mode_join(need.mode, later.mode);
  return need;
}

// From the innermost variables down, into the larger. A sum leaves the outer ones of that
// untouched.
static Usage merge(Arena *arena, Usage large, Usage small, bool are_branches) {
  if (large.count < small.count) return merge(arena, small, large, are_branches);
  if (!large.count) return large;
  size_t end = large.count + small.count, to = end;
  RESERVE(arena, large, end);
  while (small.count || (are_branches && large.count)) {
    bool in_large = large.count && (!small.count || TOP(large).level >= TOP(small).level),
         in_small = small.count && (!large.count || TOP(small).level >= TOP(large).level);
    Need need = in_large ? POP(large) : POP(small);
    if (in_large && in_small)
      need = both_needs(need, POP(small), are_branches);
    else if (are_branches)
      need = unrestricted(need, USED_IN_ONE_BRANCH, need.use);
    large.items[--to] = need;
  }
  memmove(large.items + large.count, large.items + to, (end - to) * sizeof(Need));
  large.count += end - to;
  arena_release(arena, small.items);
  return large;
}

Usage usage_plus(Arena *arena, Usage a, Usage b) { return merge(arena, a, b, false); }
Usage usage_either(Arena *arena, Usage a, Usage b) { return merge(arena, a, b, true); }

Usage usage_times(Mode mode, Usage usage) {
  if (modes_equal(mode, MODE_I)) return usage;
  EACH (need, usage) {
    if (mode.is_unrestricted) *need = unrestricted(*need, USED_FREELY, need->use);
    need->mode = mode_times(mode, need->mode);
  }
  return usage;
}

// No finite age becomes 0 by growing older, so a variable that is needed at 0 must be ageless.
Usage usage_outside_map(Usage usage) {
  EACH (need, usage)
    if (need->mode.age != AGELESS) need->mode.age = need->mode.age ? need->mode.age - 1 : AGELESS;
  return usage;
}

// ---- At a binder

static void complain(Arena *arena, const Local *local, Place place, const char *fault, Mode needed,
                     const char *why) {
  error_at(arena, place, "the %s '%s' is %s: it has the mode %s, and needs %s %s",
           local->is_destination ? "destination" : "variable", local->binder->name, fault,
           mode_text(arena, local->mode), mode_text(arena, needed), why);
}

static void complain_of_multiplicity(Arena *arena, const Local *local, const Need *need) {
  bool is_dropped = need->frequency == USED_IN_ONE_BRANCH;
  complain(arena, local, need->second->place,
           is_dropped ? "forgotten in the other branch" : "reused", need->mode,
           is_dropped                      ? "to be left unused there"
           : need->frequency == USED_TWICE ? format(arena, "to be used both here and at %u:%u",
                                                    need->use->place.line, need->use->place.column)
                                           : "to go where it may be used any number of times");
}

static void complain_of_age(Arena *arena, const Local *local, const Need *need) {
  const Expr *use = need->of_another_age ? need->of_another_age : need->use;
  complain(arena, local, use->place,
           local->is_destination ? "escaping its scope" : "used in the wrong scope", need->mode,
           need->of_another_age ? "to be used at two different ages" : "here");
  note_at(
      arena, NOWHERE,
      "each `map` makes the variables around it one scope older; only those of age ^0 or inf can "
      "be used, and only those of age ^1 or inf can be written through a destination");
}

Usage usage_without(Arena *arena, Usage usage, const Local *local) {
  if (!usage.count || TOP(usage).level != local->level) {
    if (!local->mode.is_unrestricted)
      complain(arena, local, local->binder->place, "forgotten", (Mode){true, local->mode.age},
               "to be left unused");
    return usage;
  }
  Need need = POP(usage);
  if (need.mode.is_unrestricted && !local->mode.is_unrestricted)
    complain_of_multiplicity(arena, local, &need);
  else if (!age_is_at_most(need.mode.age, local->mode.age))
    complain_of_age(arena, local, &need);
  return usage;
}
