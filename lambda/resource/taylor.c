// The coefficients of the Taylor expansion, read off the syntax without running anything.
#include "lambda/resource/resource.h"

static void multiply_by(Resources *resources, mpq_ptr product, mpq_ptr factor) {
  mpq_mul(product, product, factor);
  rational_free(resources->rationals, factor);
}

// Definition 4.1:  m(x) = 1    m(λx.t) = m(t)    m(t T) = m(t) · Π T(u)! · m(u)^T(u)
mpq_ptr resource_multiplicity(Resources *resources, const Resource *term) {
  if (!term->inner) return rational_one(resources->rationals);
  mpq_ptr product = resource_multiplicity(resources, term->inner);
  for (size_t i = 0; i < term->bag.count; i++) {
    multiply_by(resources, product, resource_multiplicity(resources, term->bag.items[i]));
    mpz_mul_ui(mpq_numref(product), mpq_numref(product), bag_run(term->bag, i));
  }
  return product;
}

// Definition 4.2:  w(x, x) = 1    w(λx.t, λx.M) = w(t, M)    w(t T, M N) = w(t, M) · Π w(u, N)^T(u)
//                  w(t, α M) = α · w(t, M)                   w(t, M + N) = w(t, M) + w(t, N)
mpq_ptr resource_weight(Resources *resources, const Resource *term, const Term *algebraic) {
  Rationals *pool = resources->rationals;
  resources_spend(resources);
  if (algebraic->kind == TERM_SCALE || algebraic->kind == TERM_SUM) {
    mpq_ptr weight = resource_weight(resources, term, algebraic->left);
    if (algebraic->kind == TERM_SCALE) {
      mpq_mul(weight, weight, rational_constant(pool, algebraic->name));
      return weight;
    }
    mpq_ptr other = resource_weight(resources, term, algebraic->right);
    mpq_add(weight, weight, other);
    rational_free(pool, other);
    return weight;
  }
  if (term->kind != algebraic->kind ||
      (term->kind == TERM_VAR && term->index != term_index(algebraic)))
    return rational_new(pool);
  if (!term->inner) return rational_one(pool);
  mpq_ptr product = resource_weight(resources, term->inner, algebraic->left);
  EACH (item, term->bag)
    multiply_by(resources, product, resource_weight(resources, *item, algebraic->argument));
  return product;
}

mpq_ptr resource_contribution(Resources *resources, const Resource *term, const Term *algebraic) {
  mpq_ptr result = rational_new(resources->rationals);
  EACH (summand, resource_normal_form(resources, term))
    if (summand->term->kind == TERM_CONSTANT) mpq_set(result, summand->coefficient);
  multiply_by(resources, result, resource_weight(resources, term, algebraic));
  mpq_div(result, result, resource_multiplicity(resources, term));
  return result;
}
