// A final closure stands for true if it is λx y. x. It stands for false if it is λx y. y, or if it
// is λx. z with λy. y for z. No other does, since no entry of an environment is a variable.
#include "encoder/reverse/builder.h"

static bool is_identity(const Term *term) {
  return term && term->kind == TERM_LAM && term->body->kind == TERM_VAR && !term->reach;
}

static size_t expect(TapeBuilder *builder, Sign sign, size_t then, size_t otherwise) {
  size_t test = STATE("holds-identity");
  WHEN(test, then, ON(TAPE_ENV, sign), sign == SIGN_BLANK ? ALWAYS : RIGHT(ENV));
  WHEN(test, otherwise, ALWAYS);
  return test;
}

static size_t reject_if_env_holds(TapeBuilder *builder, size_t number, size_t otherwise) {
  size_t test = expect(builder, SIGN_BLANK, TO_REJECT, otherwise);
  for (; number > 1; number /= 2) test = expect(builder, (Sign)(number & 1), test, otherwise);
  size_t start = STATE("holds-identity");
  test = expect(builder, SIGN_BAR, test, otherwise);
  WHEN(start, test, RIGHT(ENV));
  return start;
}

static size_t on_constant_function(TapeBuilder *builder, size_t otherwise) {
  const Subterms *subterms = builder->subterms;
  for (size_t number = 1; number < subterms->numbered.count; number++)
    if (is_identity(subterms->numbered.items[number].term))
      return reject_if_env_holds(builder, number, otherwise);
  return otherwise;
}

size_t give_verdict(TapeBuilder *builder, size_t otherwise) {
  Targets targets = no_targets(builder);
  size_t constant_function = NOT_FOUND;
  for (size_t number = 1; number < builder->subterms->numbered.count; number++) {
    const Subterm *subterm = &builder->subterms->numbered.items[number];
    const Term *term = subterm->term;
    if (subterm->kind == SUBTERM_CELL_BINDER) targets[number] = otherwise;
    if (!term || term->kind != TERM_LAM) continue;
    bool is_boolean = term->size == 3 && term->body->kind == TERM_LAM && !term->reach,
         is_constant = term->size == 2 && term->reach;
    if (is_constant && constant_function == NOT_FOUND)
      constant_function = on_constant_function(builder, otherwise);
    targets[number] = is_constant               ? constant_function
                      : !is_boolean             ? otherwise
                      : is_identity(term->body) ? TO_REJECT
                                                : TO_ACCEPT;
  }
  return look_up(builder, "verdict", targets);
}
