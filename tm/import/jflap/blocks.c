// Building blocks. JFLAP enters a block at its initial state, and where no transition inside
// applies, it tries those of the block, and so on outwards. Neither costs a step. So a plain state
// has its own rules and then each enclosing block's, and a rule that leads to a block leads to its
// first state.
#include "tm/import/jflap/drawing.h"

// One copy of a body.
typedef struct Copy Copy;
struct Copy {
  const Body *body;
  const Copy *outer;  // NULL for the top machine
  const Drawn *block; // that holds it
  size_t depth;
  size_t *entries; // by drawn state: the classic state that it starts at
};

typedef struct {
  const Copy *copy;
  const Drawn *drawn;
} Leaf;

typedef struct {
  Drawing *drawing;
  VECTOR(Leaf) leaves; // by classic state
} Flattener;

static const Drawn *outermost(const Copy *copy, const Drawn *drawn) {
  for (; copy->outer; copy = copy->outer) drawn = copy->block;
  return drawn;
}

static size_t add_leaf(Flattener *flattener, Leaf leaf, const char *name, const Call *block) {
  Classic *classic = flattener->drawing->classic;
  size_t index = classic_fresh_state(classic, name, leaf.drawn->place);
  ClassicState *state = &classic->states.items[index];
  state->block = block;
  state->accepts = outermost(leaf.copy, leaf.drawn)->is_final;
  state->halts = state->accepts && classic->options.accept_by != BY_HALTING_IN_FINAL;
  if (leaf.copy->outer && leaf.drawn->is_final && leaf.drawn->rules.count)
    warn_of_difference(flattener->drawing, DIFFERS_ON_INNER_FINAL, state->place, name);
  PUSH(classic->arena, flattener->leaves, leaf);
  return index;
}

// Returns the state that the copy starts at. The recursion is no deeper than MAX_CALL_DEPTH.
static size_t add_copy(Flattener *flattener, Copy *copy, const char *prefix, const Call *caller) {
  Classic *classic = flattener->drawing->classic;
  Arena *arena = classic->arena;
  if (copy->depth > MAX_CALL_DEPTH)
    fail(arena, STATUS_LIMIT, copy->block->place, "depth limit: blocks may nest %d deep",
         MAX_CALL_DEPTH);
  copy->entries = NEW_ARRAY(arena, size_t, copy->body->states.count);
  for (size_t i = 0; i < copy->body->states.count; i++) {
    const Drawn *drawn = &copy->body->states.items[i];
    const char *name = format(arena, "%s%s", prefix, drawn->name);
    bool never_runs =
        !copy->outer && drawn->is_final && classic->options.accept_by != BY_HALTING_IN_FINAL;
    if (drawn->body && never_runs)
      warn_of_difference(flattener->drawing, DIFFERS_ON_FINAL_BLOCK, drawn->place, name);
    if (!drawn->body || never_runs) {
      copy->entries[i] = add_leaf(flattener, (Leaf){copy, drawn}, name, caller);
      continue;
    }
    if (drawn->body->initial == NOT_FOUND)
      fail(arena, STATUS_BAD_INPUT, drawn->body->place,
           "in the block '%s', no state is marked <initial/>", name);
    Copy *inner = NEW(arena, Copy);
    *inner = (Copy){drawn->body, copy, drawn, .depth = copy->depth + 1};
    Call *call = NEW(arena, Call);
    *call = (Call){.routine = drawn->tag, .block = name, .place = drawn->place, .caller = caller};
    copy->entries[i] = call->entry = add_copy(flattener, inner, format(arena, "%s.", name), call);
  }
  return copy->entries[copy->body->initial];
}

static bool reads_anything(const Classic *classic, const ClassicRule *rule) {
  for (size_t i = 0; i < classic->tapes; i++)
    if (rule->tapes[i].read) return false;
  return true;
}

static void add_rules(Classic *classic, size_t state, Leaf leaf) {
  bool is_total = false;
  for (; leaf.copy && !is_total; leaf = (Leaf){leaf.copy->outer, leaf.copy->block}) {
    EACH (drawn, leaf.drawn->rules) {
      ClassicRule rule = *drawn;
      rule.next = leaf.copy->entries[rule.next];
      rule.depth = leaf.copy->depth;
      classic_add_rule(classic, state, rule);
      is_total |= reads_anything(classic, &rule);
    }
  }
}

void flatten_blocks(Drawing *drawing, const Body *top) {
  Classic *classic = drawing->classic;
  Flattener flattener = {.drawing = drawing};
  Copy copy = {.body = top};
  classic->start = add_copy(&flattener, &copy, "", NULL);
  for (size_t state = 0; state < flattener.leaves.count; state++)
    add_rules(classic, state, flattener.leaves.items[state]);
}
