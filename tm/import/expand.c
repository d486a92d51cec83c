#include "tm/import/expand.h"

typedef uint64_t VariableSet;

typedef struct {
  size_t state;
  const char **values; // by variable; NULL if it is unbound, or will not be written again
} Bound;

typedef struct {
  const Classic *from;
  Classic *to;
  Strings symbols, variables;
  VariableSet *live; // by state: those that may be written before they are bound again
  VECTOR(Bound) states;
  Map indices;
} Expander;

static size_t variable_index(const Expander *expander, const char *name) {
  for (size_t i = 0; name && i < expander->variables.count; i++)
    if (equal(expander->variables.items[i], name)) return i;
  return NOT_FOUND;
}

static VariableSet set_of(const Expander *expander, const char *name) {
  size_t index = variable_index(expander, name);
  return index == NOT_FOUND ? 0 : (VariableSet)1 << index;
}

static void find_variables(Expander *expander) {
  EACH (state, expander->from->states) {
    EACH (rule, state->rules) {
      const char *name = rule->tapes[0].binds;
      if (!name || set_of(expander, name)) continue;
      if (expander->variables.count == MAX_VARIABLES)
        fail(expander->from->arena, STATUS_LIMIT, rule->place,
             "variable limit: a machine may have %d variables", MAX_VARIABLES);
      PUSH(expander->from->arena, expander->variables, name);
    }
  }
}

static void find_live(Expander *expander) {
  const Classic *from = expander->from;
  expander->live = NEW_ARRAY(from->arena, VariableSet, from->states.count);
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t state = from->states.count; state--;) {
      EACH (rule, from->states.items[state].rules) {
        VariableSet needed = (expander->live[rule->next] | set_of(expander, rule->tapes[0].write)) &
                             ~set_of(expander, rule->tapes[0].binds);
        changed |= (needed & ~expander->live[state]) != 0;
        expander->live[state] |= needed;
      }
    }
  }
}

// The state of the new machine, named as in `carry{v=a}`.
static size_t state_with(Expander *expander, size_t state, const char *const *values) {
  Arena *arena = expander->to->arena;
  size_t count = expander->variables.count;
  Text bindings = {.arena = arena};
  for (size_t i = 0; i < count; i++)
    if (values[i] && expander->live[state] >> i & 1)
      text_format(&bindings, "%s%s=%s", bindings.count ? "," : "", expander->variables.items[i],
                  values[i]);
  const char *key = format(arena, "%zu %s", state, text_string(&bindings));
  size_t index = unbox_index(map_string_get(&expander->indices, key));
  if (index != NOT_FOUND) return index;

  ClassicState old = expander->from->states.items[state];
  index = classic_fresh_state(
      expander->to, bindings.count ? format(arena, "%s{%s}", old.name, bindings.items) : old.name,
      old.place);
  expander->to->states.items[index] = (ClassicState){
      TOP(expander->to->states).name, old.place,          shown_name(&old), old.block, old.halts,
      .accepts = old.accepts,         .written_as = state};
  *map_string_slot(&expander->indices, key) = box_index(index);
  Bound bound = {state, NEW_ARRAY(arena, const char *, count)};
  for (size_t i = 0; i < count; i++)
    bound.values[i] = expander->live[state] >> i & 1 ? values[i] : NULL;
  PUSH(arena, expander->states, bound);
  return index;
}

// `symbol` is what it reads, if that matters.
static void add_rule(Expander *expander, size_t state, ClassicRule rule, const char *symbol) {
  const char *values[MAX_VARIABLES] = {0};
  memcpy((void *)values, (const void *)expander->states.items[state].values,
         expander->variables.count * sizeof *values);
  ClassicStep step = rule.tapes[0];
  if (step.binds) values[variable_index(expander, step.binds)] = step.read = symbol;
  size_t written = variable_index(expander, step.write);
  if (written != NOT_FOUND && values[written]) step.write = values[written];
  step.binds = NULL;
  rule.tapes = arena_copy(expander->to->arena, &step, 1, sizeof step);
  rule.next = state_with(expander, rule.next, values);
  classic_add_rule(expander->to, state, rule);
}

static void expand_state(Expander *expander, size_t state) {
  EACH (rule, expander->from->states.items[expander->states.items[state].state].rules) {
    ClassicStep step = rule->tapes[0];
    VariableSet needed = expander->live[rule->next] | set_of(expander, step.write);
    if (!step.read && set_of(expander, step.binds) & needed) {
      EACH (symbol, expander->symbols) add_rule(expander, state, *rule, *symbol);
    } else {
      add_rule(expander, state, *rule, step.read);
    }
  }
}

// Only a machine of one tape has variables. Only the bindings that can be reached are made.
static Classic *expand_variables(Classic *classic, Strings symbols) {
  Expander expander = {classic, .symbols = symbols, .indices.arena = classic->arena};
  find_variables(&expander);
  if (!expander.variables.count) return classic;
  find_live(&expander);
  expander.to = classic_new(classic->arena, classic->source, classic->format, classic->options);
  expander.to->blank = classic->blank;
  expander.to->start = state_with(&expander, classic->start, (const char *[MAX_VARIABLES]){0});
  for (size_t state = 0; state < expander.states.count; state++) expand_state(&expander, state);
  return expander.to;
}

// The state that moves that many cells and then goes to `target`.
static size_t passage(Classic *classic, Map *passages, size_t target, const ClassicRule *rule) {
  Move move = rule->tapes[0].move;
  size_t next = target;
  for (size_t cells = 1; cells <= rule->further; cells++) {
    size_t key[] = {next, move == MOVE_LEFT};
    void **slot = map_slot(passages, key, sizeof key);
    if (!*slot) {
      const ClassicState *end = &classic->states.items[target];
      const char *shown = shown_name(end);
      *slot = box_index(classic_fresh_state(
          classic, format(classic->arena, "%s-%zu-%s", move_name(move), cells, end->name),
          rule->place));
      TOP(classic->states).shown_as = shown;
      TOP(classic->states).written_as = NOT_FOUND;
      ClassicRule step = classic_rule(classic, next, rule->place);
      step.tapes[0].move = move;
      step.is_passage = true;
      classic_add_rule(classic, unbox_index(*slot), step);
    }
    next = unbox_index(*slot);
  }
  return next;
}

static Classic *expand_long_moves(Classic *classic) {
  bool any = false;
  EACH (state, classic->states)
    EACH (rule, state->rules) any |= rule->further > 0;
  if (!any) return classic;
  Classic *to = classic_new(classic->arena, classic->source, classic->format, classic->options);
  to->blank = classic->blank;
  to->start = classic->start;
  to->head_marks = classic->head_marks;
  EACH (state, classic->states) {
    classic_state(to, state->name, state->place);
    TOP(to->states) = *state;
    TOP(to->states).rules = (ClassicRules){0};
    TOP(to->states).written_as = to->states.count - 1;
  }
  Map passages = {.arena = to->arena};
  for (size_t state = 0; state < classic->states.count; state++) {
    EACH (rule, classic->states.items[state].rules) {
      ClassicRule first = *rule;
      first.next = passage(to, &passages, rule->next, rule);
      classic_add_rule(to, state, first);
    }
  }
  return to;
}

Classic *expand_classic(Classic *classic, Strings symbols) {
  return expand_long_moves(expand_variables(classic, symbols));
}
