#include "lambda/substitute.h"

#include "lambda/walk.h"

typedef struct {
  TermStore *store;
  const Term *argument;
  uint32_t shift;
  const Term *shifted; // the argument, under that many binders
} Substitution;

static const Term *shifted_variable(void *data, const Term *variable, uint32_t depth) {
  (void)depth;
  const Substitution *substitution = data;
  return term_var(substitution->store, term_index(variable) + substitution->shift, variable->name);
}

static const Term *substituted_variable(void *data, const Term *variable, uint32_t depth) {
  Substitution *substitution = data;
  if (term_index(variable) > depth)
    return term_var(substitution->store, term_index(variable) - 1, variable->name);
  if (depth != substitution->shift) {
    substitution->shift = depth;
    substitution->shifted = term_replace_outer(substitution->store, substitution->argument,
                                               shifted_variable, substitution);
  }
  return substitution->shifted;
}

const Term *term_substitute(TermStore *store, const Term *body, const Term *argument) {
  return term_replace_outer(store, body, substituted_variable,
                            &(Substitution){store, argument, 0, argument});
}
