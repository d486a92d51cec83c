#include "kam/machines/suspension.h"

#include "lambda/walk.h"

// ---- How a term uses its free variables

typedef struct {
  uint32_t index;
  bool is_applied;
  uint64_t times;
} Use;

typedef struct {
  size_t count;
  Use items[]; // by increasing index
} Uses;

static const Uses *known_uses(const Suspensions *all, const Term *term) {
  static const Uses none = {0};
  return term && term->reach ? map_pointer_get(&all->uses, term) : &none;
}

static const Uses *combine(Suspensions *all, const Term *term) {
  const Uses *a = known_uses(all, term->left), *b = known_uses(all, term_right_child(term));
  Uses *uses =
      arena_alloc(all->pool.arena, 1, sizeof(Uses) + (a->count + b->count + 1) * sizeof(Use));
  uint32_t binders = term->kind == TERM_LAM;
  if (term->kind == TERM_VAR) uses->items[uses->count++] = (Use){term_index(term), false, 1};
  for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
    Use use = {MIN(i < a->count ? a->items[i].index : UINT32_MAX,
                   j < b->count ? b->items[j].index : UINT32_MAX),
               false, 0};
    if (i < a->count && a->items[i].index == use.index) {
      use = a->items[i++];
      use.is_applied |= term->kind == TERM_APP && term->function->kind == TERM_VAR;
    }
    if (j < b->count && b->items[j].index == use.index) {
      use.is_applied |= b->items[j].is_applied;
      use.times += b->items[j++].times;
    }
    if (use.index >= binders)
      uses->items[uses->count++] = (Use){use.index - binders, use.is_applied, use.times};
  }
  return uses;
}

static const Uses *uses_of(Suspensions *all, const Term *term) {
  const Uses *uses = known_uses(all, term);
  if (uses) return uses;
  Terms pending = {0};
  PUSH(all->pool.arena, pending, term);
  while (pending.count) {
    const Term *top = TOP(pending);
    if (!known_uses(all, top->left)) {
      PUSH(all->pool.arena, pending, top->left);
    } else if (!known_uses(all, term_right_child(top))) {
      PUSH(all->pool.arena, pending, top->right);
    } else {
      uses = combine(all, top);
      *map_pointer_slot(&all->uses, POP(pending)) = (void *)uses;
    }
  }
  arena_release(all->pool.arena, pending.items);
  return uses;
}

uint64_t occurrences(Suspensions *all, const Term *abstraction) {
  const Uses *uses = uses_of(all, abstraction->body);
  return uses->count && !uses->items[0].index ? uses->items[0].times : 0;
}

// ---- Making and releasing

Suspension *suspend(Suspensions *all, const Term *term, Scope *scope, uint32_t depth) {
  Suspension *suspension;
  if (term->kind == TERM_VAR) {
    suspension = scope_lookup(scope, term_index(term));
    suspension->references++;
    return suspension;
  }
  const Uses *uses = uses_of(all, term);
  suspension = pool_take(&all->pool, WORDS(Suspension));
  *suspension = (Suspension){1,
                             term,
                             {scope_retain(uses->count ? scope : NULL)},
                             depth,
                             term_is_normal(term),
                             count_of(term->size - 1)};
  for (const Use *use = uses->items; use < uses->items + uses->count; use++) {
    const Suspension *entry = scope_lookup(scope, use->index);
    count_add_times(all->pool.arena, &suspension->extra_size, entry->extra_size, use->times);
    suspension->is_normal &=
        entry->is_normal && !(use->is_applied && entry->term && entry->term->kind == TERM_LAM);
  }
  return suspension;
}

Suspension *suspend_variable(Suspensions *all, const char *name, uint32_t depth) {
  Suspension *suspension = pool_take(&all->pool, WORDS(Suspension));
  *suspension = (Suspension){.references = 1, .name = name, .depth = depth, .is_normal = true};
  return suspension;
}

// Myers' random-access stack: two jumps of one length in a row become one.
Scope *scope_extend(Suspensions *all, Suspension *first, Scope *rest) {
  Scope *scope = pool_take(&all->pool, WORDS(Scope)), *jump = rest ? rest->jump : NULL;
  bool joins =
      jump && jump->jump && rest->length - jump->length == jump->length - jump->jump->length;
  *scope = (Scope){1, rest ? rest->length + 1 : 1, first, rest, joins ? jump->jump : rest};
  return scope;
}

// Returns the scope whose reference it held, if it is gone.
static Scope *let_go(Suspensions *all, Suspension *suspension) {
  if (--suspension->references) return NULL;
  Scope *scope = suspension->term ? suspension->scope : NULL;
  count_clear(all->pool.arena, &suspension->extra_size);
  pool_give(&all->pool, suspension, WORDS(Suspension));
  return scope;
}

void scope_release(Suspensions *all, Scope *scope) {
  for (;; scope = POP(all->dead)) {
    for (Scope *rest; scope && !--scope->references; scope = rest) {
      Scope *held = let_go(all, scope->first);
      if (held) PUSH(all->pool.arena, all->dead, held);
      rest = scope->rest;
      pool_give(&all->pool, scope, WORDS(Scope));
    }
    if (!all->dead.count) return;
  }
}

void suspension_release(Suspensions *all, Suspension *suspension) {
  scope_release(all, let_go(all, suspension));
}

// ---- Substituting after all

typedef struct {
  TermStore *store;
  Map *done; // each at its own depth
  const Suspension *current;
} Substitution;

typedef struct {
  TermStore *store;
  uint32_t binders;
} Shift;

static const Term *shifted_variable(void *data, const Term *variable, uint32_t depth) {
  (void)depth;
  const Shift *shift = data;
  return term_var(shift->store, term_index(variable) + shift->binders, variable->name);
}

static const Term *done_at(const Substitution *substitution, const Suspension *suspension,
                           uint32_t depth) {
  Shift shift = {substitution->store, depth - suspension->depth};
  if (!suspension->term) return term_var(shift.store, shift.binders, suspension->name);
  const Term *term = map_pointer_get(substitution->done, suspension);
  return shift.binders ? term_replace_outer(shift.store, term, shifted_variable, &shift) : term;
}

static const Term *done_entry(void *data, const Term *variable, uint32_t depth) {
  const Substitution *substitution = data;
  const Suspension *current = substitution->current;
  return done_at(substitution, scope_lookup(current->scope, term_index(variable) - depth),
                 current->depth + depth);
}

const Term *substituted(Suspensions *all, Map *done, const Suspension *suspension, uint32_t depth) {
  Substitution substitution = {all->store, done, NULL};
  VECTOR(const Suspension *) pending = {0};
  if (suspension->term) PUSH(done->arena, pending, suspension);
  while (pending.count) {
    const Suspension *top = substitution.current = TOP(pending);
    const Uses *uses = uses_of(all, top->term);
    size_t before = pending.count;
    for (size_t i = 0; i < uses->count; i++) {
      const Suspension *entry = scope_lookup(top->scope, uses->items[i].index);
      if (entry->term && !map_pointer_get(done, entry)) PUSH(done->arena, pending, entry);
    }
    if (pending.count > before || map_pointer_get(done, POP(pending))) continue;
    const Term *term = term_replace_outer(all->store, top->term, done_entry, &substitution);
    *map_pointer_slot(done, top) = (void *)term;
  }
  arena_release(done->arena, pending.items);
  return done_at(&substitution, suspension, depth);
}
