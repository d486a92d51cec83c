// All of this looks at the state graph alone, and takes any symbols to be possible under the heads.
// So every warning is true, though not every dead state gets one.
#include "tm/lint.h"

#include "support/diagnostic.h"

typedef VECTOR(size_t) Indices;

typedef struct {
  Arena *arena;
  const Machine *machine;
  size_t effort; // left for deciding coverage, which is exponential in the tapes at worst
  bool *live;    // by rule: not shadowed
  Indices *successors, *predecessors;
} Linter;

enum { EFFORT = 200000000 };

// Whether the rules match all that `target` does, or all there is if that is NULL. They are known
// to on the heads before `head`. Out of effort, the answer is no.
static bool cover(Linter *linter, Rules rules, const Rule *target, size_t head) {
  const Machine *machine = linter->machine;
  EACH (rule, rules)
    if (rule_reads_none_from(machine, *rule, head)) return true;
  if (!rules.count || head > machine->tapes.count) return false;
  Rules matching = {0};
  bool covered = true;
  for (size_t symbol = 0; covered && symbol < head_alphabet(machine, head)->names.count; symbol++) {
    if (target && !set_holds(rule_reads(machine, target, head), symbol)) continue;
    linter->effort -= MIN(linter->effort, rules.count + 10);
    matching.count = 0;
    EACH (rule, rules)
      if (set_holds(rule_reads(machine, *rule, head), symbol)) PUSH(linter->arena, matching, *rule);
    covered = linter->effort && cover(linter, matching, target, head + 1);
  }
  arena_release(linter->arena, matching.items);
  return covered;
}

static void connect(Linter *linter, size_t from, size_t to) {
  PUSH(linter->arena, linter->successors[from], to);
  PUSH(linter->arena, linter->predecessors[to], from);
}

static void connect_state(Linter *linter, size_t state) {
  Rules earlier = {0};
  EACH (rule, linter->machine->states.items[state].rules) {
    linter->live[rule->number] = !linter->effort || !cover(linter, earlier, rule, 0);
    if (linter->live[rule->number])
      EACH_ACTION (action, rule) connect(linter, state, action->next);
    PUSH(linter->arena, earlier, rule);
  }
  if (!cover(linter, earlier, NULL, 0)) connect(linter, state, reject_state(linter->machine));
}

static void flood(Linter *linter, const Indices *edges, size_t from, bool *reached) {
  Indices pending = {0};
  PUSH(linter->arena, pending, from);
  while (pending.count) {
    size_t state = POP(pending);
    if (reached[state]) continue;
    reached[state] = true;
    EACH (next, edges[state]) PUSH(linter->arena, pending, *next);
  }
}

// A state inside a routine is worth a warning only if it is the user's own, and the routine's first
// state is free of that fault.
static void warn_of_states(Linter *linter, const bool *is_fine, const char *fault) {
  const Machine *machine = linter->machine;
  for (size_t i = 0; i < accept_state(machine); i++) {
    const State *state = &machine->states.items[i];
    const Call *call = state->call;
    while (call && call->entry == i) call = call->caller;
    if (is_fine[i] || !state->place.source ||
        (call && (call->is_built_in || !is_fine[call->entry])))
      continue;
    warn_at(linter->arena, state->place, "the state '%s' %s", state->name, fault);
  }
}

static void warn_of_rules(const Linter *linter) {
  EACH (rule, rules_never_marked(linter->arena, linter->machine, linter->live))
    warn_at(linter->arena, (*rule)->place,
            "this rule is shadowed: earlier rules of '%s' match all that it does, and only the "
            "first applies; "
            "to try several moves, list them under `guess`",
            linter->machine->states.items[(*rule)->state].name);
}

static Linter connected(Arena *arena, const Machine *machine, size_t effort) {
  size_t states = machine->states.count;
  Linter linter = {arena,
                   machine,
                   effort,
                   NEW_ARRAY(arena, bool, machine->rule_count),
                   NEW_ARRAY(arena, Indices, states),
                   NEW_ARRAY(arena, Indices, states)};
  for (size_t state = 0; state < accept_state(machine); state++) connect_state(&linter, state);
  return linter;
}

void warn_of_shadowed_rules(Arena *arena, const Machine *machine) {
  if (machine->listing) return;
  Arena *scratch = arena_child(arena);
  Linter linter = connected(scratch, machine, EFFORT / 100);
  warn_of_rules(&linter);
  arena_free(scratch);
}

void lint_machine(Arena *arena, const Machine *machine) {
  if (machine->listing) return; // its states are not the user's
  size_t states = machine->states.count;
  Linter linter = connected(arena, machine, EFFORT);
  bool *reachable = NEW_ARRAY(arena, bool, states), *can_halt = NEW_ARRAY(arena, bool, states);
  flood(&linter, linter.successors, machine->start, reachable);
  flood(&linter, linter.predecessors, accept_state(machine), can_halt);
  flood(&linter, linter.predecessors, reject_state(machine), can_halt);

  warn_of_states(&linter, reachable, "is unreachable from the start");
  warn_of_rules(&linter);
  warn_of_states(&linter, can_halt, "cannot halt: no path leads from it to a final state");
  EACH (place, machine->uncalled_routines)
    warn_at(arena, *place, "this routine is never called, so its states are not checked");
  if (!linter.effort)
    note_at(arena, (Place){.source = machine->source},
            "the rules are too many to compare in full, so some warnings may be missing");
}

Rules rules_never_marked(Arena *arena, const Machine *machine, const bool *marked) {
  Rules found = {0};
  Map settled = {.arena = arena};
  for (int pass = 0; pass < 2; pass++) {
    EACH (state, machine->states) {
      EACH (rule, state->rules) {
        if (marked[rule->number] != (pass == 0) || rule->is_supplied) continue;
        void **slot = map_slot(&settled, &rule->place, sizeof rule->place);
        if (pass == 1 && !*slot) PUSH(arena, found, rule);
        *slot = rule;
      }
    }
  }
  return found;
}
