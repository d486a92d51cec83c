#include "tm/import/acceptance.h"

#include "tm/import/state_names.h"

#include <strings.h>

static bool rests(const ClassicState *state) { return state->halts || !state->rules.count; }

static bool may_be_stuck(const ClassicState *state) {
  EACH (rule, state->rules)
    if (!rule->tapes[0].read) return false;
  return true;
}

static bool has_one_letter_name(const ClassicState *state) { return strlen(state->name) == 1; }

// What each state's name says, where that can be believed.
static Verdict *named_verdicts(const Classic *classic) {
  Verdict *verdicts = NEW_ARRAY(classic->arena, Verdict, classic->states.count);
  bool *needs_opposite = NEW_ARRAY(classic->arena, bool, classic->states.count), is_named[3] = {0};
  bool has_y = classic_find(classic, "y") != NOT_FOUND || classic_find(classic, "Y") != NOT_FOUND;
  for (size_t i = 0; i < classic->states.count; i++) {
    const ClassicState *state = &classic->states.items[i];
    Meaning meaning = meaning_of_name(classic->arena, state->name);
    if (has_one_letter_name(state) && !has_y) continue;
    if (meaning.is_plain || rests(state)) verdicts[i] = meaning.verdict;
    needs_opposite[i] = meaning.needs_opposite;
    is_named[verdicts[i]] = true;
  }
  for (size_t i = 0; i < classic->states.count; i++)
    if (needs_opposite[i] && !(is_named[VERDICT_ACCEPT] && is_named[VERDICT_REJECT]))
      verdicts[i] = VERDICT_UNKNOWN;
  return verdicts;
}

// Marks with `colour` the states that can be reached from `from` through nameless ones.
static void spread(const Classic *classic, const Verdict *named, uint8_t *colours, size_t from,
                   uint8_t colour) {
  VECTOR(size_t) open = {0};
  colours[from] |= colour;
  PUSH(classic->arena, open, from);
  while (open.count) {
    const ClassicState *state = &classic->states.items[POP(open)];
    EACH (rule, state->halts ? (ClassicRules){0} : state->rules) {
      if (named[rule->next] || colours[rule->next] & colour) continue;
      colours[rule->next] |= colour;
      PUSH(classic->arena, open, rule->next);
    }
  }
}

// A state that comes only after `reject`, as one that tidies the tape does, rejects too.
static Verdict *inherited_verdicts(const Classic *classic) {
  Verdict *verdicts = named_verdicts(classic);
  uint8_t *colours = NEW_ARRAY(classic->arena, uint8_t, classic->states.count);
  for (size_t i = 0; i < classic->states.count; i++)
    if (verdicts[i] || i == classic->start)
      spread(classic, verdicts, colours, i, (uint8_t)(1U << verdicts[i]));
  for (size_t i = 0; i < classic->states.count; i++)
    verdicts[i] = colours[i] == 1U << VERDICT_ACCEPT   ? VERDICT_ACCEPT
                  : colours[i] == 1U << VERDICT_REJECT ? VERDICT_REJECT
                                                       : VERDICT_UNKNOWN;
  return verdicts;
}

// Where `accept` and `reject` both lead to `halt`, that needs a twin for the other verdict.
static void part_shared_ends(Classic *classic, const Verdict *verdicts) {
  size_t count = classic->states.count, *twins = NEW_ARRAY(classic->arena, size_t, count);
  for (size_t i = 0; i < count; i++) {
    EACH (rule, verdicts[i] ? classic->states.items[i].rules : (ClassicRules){0}) {
      ClassicState end = classic->states.items[rule->next];
      if (verdicts[rule->next] || !rests(&end) || end.accepts == (verdicts[i] == VERDICT_ACCEPT))
        continue;
      if (!twins[rule->next]) {
        twins[rule->next] = classic_fresh_state(
            classic, format(classic->arena, "%s-%s", end.name, verdict_name(verdicts[i])),
            end.place);
        TOP(classic->states).shown_as = shown_name(&end);
        TOP(classic->states).halts = end.halts;
        TOP(classic->states).accepts = !end.accepts;
      }
      rule->next = twins[rule->next];
    }
  }
}

static bool is_called_accept(const ClassicState *state) {
  return !strcasecmp(state->name, "accept") || !strcasecmp(state->name, "halt-accept");
}

// A state that cannot halt never gives its verdict. But that is part of `spec_hash`, so it follows
// a rule that stays fixed while the lists of names grow.
static void fix_unused_verdicts(Classic *classic) {
  bool any = false;
  EACH (state, classic->states) any |= is_called_accept(state);
  EACH (state, classic->states)
    if (!state->halts && !may_be_stuck(state)) state->accepts = !any || is_called_accept(state);
}

static void accept_by_name(Classic *classic) {
  Verdict *verdicts = inherited_verdicts(classic);
  bool anywhere = classic->format->acceptance == ACCEPTS_BY_NAME, any_named = false;
  for (size_t i = 0; i < classic->states.count; i++) any_named |= verdicts[i] == VERDICT_ACCEPT;
  for (size_t i = 0; i < classic->states.count; i++) {
    ClassicState *state = &classic->states.items[i];
    state->accepts = (anywhere || state->accepts) &&
                     (any_named ? verdicts[i] == VERDICT_ACCEPT : verdicts[i] != VERDICT_REJECT);
  }
  part_shared_ends(classic, verdicts);
  fix_unused_verdicts(classic);
}

static void warn_of_accepting_rejection(const Classic *classic) {
  EACH (state, classic->states) {
    if (!state->accepts || has_one_letter_name(state) || !(state->halts || may_be_stuck(state)) ||
        meaning_of_name(classic->arena, state->name).verdict != VERDICT_REJECT)
      continue;
    warn_at(classic->arena, state->place,
            "halting in '%s' accepts, whatever its name says; --accept STATE names the states that "
            "should",
            state->name);
  }
}

static void accept_in_finals(Classic *classic) {
  bool any = false;
  EACH (state, classic->states) {
    state->accepts |= classic->options.accept_by == BY_HALTING;
    any |= state->accepts;
  }
  if (!any && !classic->options.accepting.count)
    warn_at(classic->arena, (Place){.source = classic->source},
            "no state accepts, so every word is rejected; --accept STATE names one, and "
            "--accept-by halting takes all");
}

void settle_acceptance(Classic *classic) {
  LoadOptions options = classic->options;
  bool has_finals = classic->format->acceptance == ACCEPTS_IN_FINALS;
  if (options.accept_by && !has_finals && !options.is_one_of_several)
    fail(classic->arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
         "--accept-by is for formats with accepting states, and %s has none; --accept STATE names "
         "them",
         classic->format->name);
  if (has_finals) accept_in_finals(classic);
  if (options.accepting.count) {
    EACH (state, classic->states) state->accepts = false;
    EACH (name, options.accepting)
      classic->states.items[classic_named(classic, *name, "--accept")].accepts = true;
    return;
  }
  if (!has_finals) accept_by_name(classic);
  if (options.accept_by != BY_HALTING) warn_of_accepting_rejection(classic);
}
