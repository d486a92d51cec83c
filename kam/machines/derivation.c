// The judgements of the derivation are the states of the KAM's run, so this runs the KAM. A state's
// type comes from its stack: each closure there gives the types of the states that later enter it.
#include "kam/machines/derivation.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <assert.h>

// [x←c]·e, where c is the argument of `application`, in that one's own environment.
typedef struct Binding {
  Judgement *binder, *application;
  const struct Binding *application_env, *next;
} Binding;

typedef struct {
  Arena *arena;
  VECTOR(Binding) stack; // with no binders yet
  const Binding *env;
  Derivation derivation;
} Deriver;

static Judgement *judge(Deriver *deriver, Occurrence *at, Judgement *conclusion) {
  if (++deriver->derivation.size > MAX_JUDGEMENTS)
    fail(deriver->arena, STATUS_LIMIT, NOWHERE,
         "derivation limit: the term has no typing with up to %s judgements; only a term that "
         "terminates has one at all",
         grouped(deriver->arena, MAX_JUDGEMENTS));
  Judgement judgement = {.at = at,
                         .conclusion = conclusion,
                         .type = deriver->stack.count ? TOP(deriver->stack).application : NULL};
  return arena_copy(deriver->arena, &judgement, 1, sizeof judgement);
}

static Judgement *enter_variable(Deriver *deriver, Judgement *axiom) {
  const Binding *binding = deriver->env;
  for (uint32_t skipped = term_index(axiom->at->term); binding && skipped; skipped--)
    binding = binding->next;
  assert(binding); // the term is closed
  Judgement *application = binding->application;
  Judgement *argument =
      judge(deriver, occurrence_argument(deriver->arena, application->at), application);
  axiom->binder = binding->binder;
  axiom->axiom = argument->index = application->sequence.count;
  PUSH(deriver->arena, binding->binder->sequence, axiom);
  PUSH(deriver->arena, application->sequence, argument);
  deriver->env = binding->application_env;
  return argument;
}

Derivation derive(Arena *arena, const Program *program, bool affine) {
  Deriver deriver = {.arena = arena};
  Judgement *current = deriver.derivation.root =
      judge(&deriver, occurrence_root(arena, program->root), NULL);
  for (TermKind kind; (kind = current->at->term->kind) != TERM_LAM || deriver.stack.count;) {
    if (kind == TERM_VAR) {
      current = enter_variable(&deriver, current);
      continue;
    }
    if (kind == TERM_APP) {
      PUSH(arena, deriver.stack, {.application = current, .application_env = deriver.env});
    } else {
      if (affine) require_affine_binder(arena, program->store, current->at);
      assert(kind == TERM_LAM && deriver.stack.count);
      Binding argument = POP(deriver.stack);
      deriver.env = arena_copy(
          arena, &(Binding){current, argument.application, argument.application_env, deriver.env},
          1, sizeof(Binding));
    }
    current = current->premise = judge(&deriver, occurrence_left(arena, current->at), current);
  }
  if (affine) require_affine_around(arena, program->store, current->at);
  return deriver.derivation;
}
