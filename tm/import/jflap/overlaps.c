// What a state does when several of its transitions match.
#include "tm/import/jflap/drawing.h"

static bool same_symbol(const char *a, const char *b) { return a && b ? equal(a, b) : a == b; }

static bool overlap(const Classic *classic, const ClassicRule *a, const ClassicRule *b) {
  for (size_t i = 0; i < classic->tapes; i++) {
    ClassicStep x = a->tapes[i], y = b->tapes[i];
    if (x.read && y.read && !(x.negated && y.negated) &&
        equal(x.read, y.read) == (x.negated != y.negated))
      return false;
  }
  return true;
}

static bool same_effect(const Classic *classic, const ClassicRule *a, const ClassicRule *b) {
  for (size_t i = 0; i < classic->tapes; i++) {
    ClassicStep x = a->tapes[i], y = b->tapes[i];
    if (x.move != y.move || !same_symbol(x.write, y.write) || !same_symbol(x.binds, y.binds))
      return false;
  }
  return a->next == b->next;
}

// 0 if it reads plain symbols only. Each ! adds one, and each ~ two.
static size_t vagueness(const Classic *classic, const ClassicRule *rule) {
  size_t sum = 0;
  for (size_t i = 0; i < classic->tapes; i++)
    sum += !rule->tapes[i].read ? 2 : rule->tapes[i].negated;
  return sum;
}

static bool is_duplicate(const Classic *classic, const ClassicRule *a, const ClassicRule *b) {
  for (size_t i = 0; i < classic->tapes; i++)
    if (!same_symbol(a->tapes[i].read, b->tapes[i].read) ||
        a->tapes[i].negated != b->tapes[i].negated)
      return false;
  return same_effect(classic, a, b);
}

// Returns whether the order matters.
static bool warn_of_overlaps(Drawing *drawing, ClassicRules rules, const char *where) {
  const Classic *classic = drawing->classic;
  bool matters = false;
  EACH (later, rules) {
    for (const ClassicRule *earlier = rules.items; earlier < later; earlier++) {
      if (!overlap(classic, earlier, later) || is_duplicate(classic, earlier, later)) continue;
      bool is_plain = !vagueness(classic, earlier) && !vagueness(classic, later);
      warn_of_difference(drawing, is_plain ? DIFFERS_ON_GUESS : DIFFERS_ON_WILDCARD, later->place,
                         where);
      matters |= !same_effect(classic, earlier, later);
    }
  }
  return matters;
}

// The rule, and then the later ones that read the same, each once.
static void add_choices(const Classic *classic, ClassicRules *ordered, ClassicRules rules,
                        size_t first, bool *is_taken) {
  size_t start = ordered->count;
  for (size_t i = first; i < rules.count; i++) {
    ClassicRule rule = rules.items[i];
    if (vagueness(classic, &rule) || !overlap(classic, &rules.items[first], &rule)) continue;
    is_taken[i] = true;
    bool is_new = true;
    for (size_t j = start; j < ordered->count; j++)
      is_new &= !same_effect(classic, &ordered->items[j], &rule);
    rule.is_alternative = i != first;
    if (is_new) PUSH(classic->arena, *ordered, rule);
  }
}

void settle_overlaps(Drawing *drawing, ClassicRules *rules, const char *where) {
  const Classic *classic = drawing->classic;
  if (rules->count > MAX_COMPARED_RULES)
    fail(classic->arena, STATUS_LIMIT, rules->items[0].place,
         "rule limit: a JFLAP state may have %d transitions", MAX_COMPARED_RULES);
  if (!warn_of_overlaps(drawing, *rules, where)) return;
  ClassicRules ordered = {0};
  bool *is_taken = NEW_ARRAY(classic->arena, bool, rules->count);
  for (size_t rank = 0; rank <= 2 * classic->tapes; rank++) {
    for (size_t i = 0; i < rules->count; i++) {
      if (is_taken[i] || vagueness(classic, &rules->items[i]) != rank) continue;
      if (rank)
        PUSH(classic->arena, ordered, rules->items[i]);
      else
        add_choices(classic, &ordered, *rules, i, is_taken);
    }
  }
  *rules = ordered;
}
