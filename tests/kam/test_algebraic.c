// The algebraic and the quantitative Krivine machine, against their paper and against each other.
#include "kam/algebraic/algebraic.h"
#include "kam/algebraic/quantitative.h"
#include "lambda/walk.h"
#include "tests/helpers/generate.h"

static const char *annotations_of(Arena *arena, const char *text) {
  const Term *term = term_from(store_new(arena), text);
  Resources *resources = resources_new(arena);
  Annotations annotations = find_annotations(resources, term, 50);
  assert_true(annotations.complete);
  Text out = {.arena = arena};
  EACH (annotation, annotations.terms)
    text_format(&out, "%s ↦ %s; ", resource_text(arena, *annotation),
                rational_text(arena, quantitative_coefficient(resources, term, *annotation)));
  return text_string(&out);
}

static const Resource *resource_from(Resources *resources, const char *text) {
  return resource_parse(resources, source_from_string(resources->arena, "<test>", text));
}

static AlgebraicRun *evaluate(TermStore *store, const Term *term, uint64_t transitions) {
  Program program = program_of(store, term, NULL, true);
  AlgebraicRun *run = algebraic_start(store->arena, &program, 100000, (Pulse){0});
  algebraic_run(run, (Position){transitions, UINT64_MAX});
  return run;
}

// The table has 11 states. The Space KAM's unchaining spares it the eighth.
TEST(the_run_of_table_2_has_one_annotation) {
  const char *text = "(λx. x x) (λx. x) c0";
  assert_string_equal(annotations_of(arena, text), "(\\x. x [x]) [(\\x. x)^2] [c0] ↦ 1; ");
  TermStore *store = store_new(arena);
  const Term *term = term_from(store, text);
  assert_int_equal(evaluate(store, term, 100)->figures.position.transitions, 9);
  Resources *resources = resources_new(arena);
  const char *const cases[][2] = {{"⟨⟨λx.⟨x⟩x⟩(λx.x)^2⟩c0", "1"},
                                  {"(λx. x [x]) [λx. x] [c0]", "0"},
                                  {"(λx. x [x]) [(λx. x)^3] [c0]", "0"},
                                  {"(λx. x [x]) [(λx. x)^2] [c0^2]", "0"}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    const Resource *resource = resource_from(resources, cases[i][0]);
    assert_string_equal(rational_text(arena, quantitative_coefficient(resources, term, resource)),
                        cases[i][1]);
  }
}

TEST(a_duplicated_sum_has_the_weights_p_squared_and_q) {
  assert_string_equal(annotations_of(arena, "(λx.x x) (2/7 * λx.x + 0.6 * λx y.y) c0"),
                      "(\\x. x []) [\\x y. y] [c0] ↦ 3/5; "
                      "(\\x. x [x]) [(\\x. x)^2] [c0] ↦ 4/49; ");
}

// A random term with sums, scalars, 0 and c0 put in at random places.
static const Term *with_sums(TermStore *store, Random *random, const Term *term) {
  static const char *const scalars[] = {"1/2", "1/3", "2", "5/7"};
  if (term->kind == TERM_LAM)
    term = term_lam(store, term->name, with_sums(store, random, term->body));
  else if (term->kind == TERM_APP) {
    const Term *function = with_sums(store, random, term->function);
    term = term_app(store, function, with_sums(store, random, term->argument));
  }
  switch (random_below(random, 16)) {
  case 0:
  case 1: return term_scale(store, store_name(store, "1/3", 3), term);
  case 2: return term_sum(store, term, term_constant(store));
  case 3: return term_sum(store, term_zero(store), term);
  case 4: return term_sum(store, term, term);
  case 5:
  case 6: {
    const char *scalar = scalars[random_below(random, LENGTH(scalars))];
    return term_sum(store, term,
                    term_scale(store, store_name(store, scalar, strlen(scalar)),
                               random_term(store, random, 3)));
  }
  default: return term;
  }
}

static const Term *random_algebraic_term(TermStore *store, Random *random) {
  const Term *term = random_term(store, random, 2 + random_below(random, 7));
  for (size_t arguments = 1 + random_below(random, 2); arguments--;)
    term = term_app(store, term, random_term(store, random, 2 + random_below(random, 5)));
  return term_app(store, with_sums(store, random, term), term_constant(store));
}

// Any term of the Taylor expansion, whether or not a run uses it.
static const Resource *random_approximant(Resources *resources, Random *random, const Term *term) {
  switch (term->kind) {
  case TERM_VAR: return resource_var(resources, term_index(term));
  case TERM_LAM: return resource_lam(resources, random_approximant(resources, random, term->body));
  case TERM_SCALE: return random_approximant(resources, random, term->body);
  case TERM_SUM:
    return random_approximant(resources, random,
                              random_below(random, 2) ? term->left : term->right);
  case TERM_APP: {
    Bag bag = {0};
    for (size_t count = (1 + random_below(random, 4)) / 2; count--;)
      PUSH(resources->arena, bag, random_approximant(resources, random, term->argument));
    return resource_app(resources, random_approximant(resources, random, term->function), bag);
  }
  default: return resource_constant(resources);
  }
}

static mpq_srcptr checked_coefficient(Resources *resources, const Term *term,
                                      const Resource *resource) {
  Arena *arena = resources->arena;
  mpq_srcptr on_machine = quantitative_coefficient(resources, term, resource);
  assert_string_equal(rational_text(arena, on_machine),
                      rational_text(arena, resource_contribution(resources, resource, term)));
  return on_machine;
}

static const char *weight_of_constant(const AlgebraicRun *run) {
  EACH (result, run->results)
    if (result->term->kind == TERM_CONSTANT) return rational_text(run->arena, result->weight);
  return "0";
}

TEST(corollary_5_9_holds_on_random_terms) {
  size_t annotated = 0, symmetric = 0;
  for (uint64_t seed = 0; seed < 1500; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    TermStore *store = store_new(scratch);
    Resources *resources = resources_new(scratch);
    const Term *term = random_algebraic_term(store, &random);
    Annotations annotations = find_annotations(resources, term, 22);
    mpq_ptr total = rational_new(resources->rationals);
    EACH (annotation, annotations.terms) {
      mpq_add(total, total, checked_coefficient(resources, term, *annotation));
      annotated++;
      symmetric += mpq_cmp_ui(resource_multiplicity(resources, *annotation), 1, 1) > 0;
    }
    if (annotations.complete)
      assert_string_equal(rational_text(scratch, total),
                          weight_of_constant(evaluate(store, term, 1000)));
    for (int i = 0; i < 20; i++)
      checked_coefficient(resources, term, random_approximant(resources, &random, term));
    arena_free(scratch);
  }
  assert_true(annotated > 1000 && symmetric > 20);
}

TEST(algebraic_terms_read_back) {
  for (uint64_t seed = 0; seed < 500; seed++) {
    TermStore *store = store_new(arena);
    const Term *term = random_algebraic_term(store, &(Random){seed});
    assert_true(terms_equivalent(arena, term, term_from(store, term_text(arena, term))));
  }
}

TEST(what_does_not_end_is_undecided) {
  TermStore *store = store_new(arena);
  AlgebraicRun *run =
      evaluate(store, term_from(store, "1/4 * c0 + 1/4 * 0 + 1/2 * (λx. x x) (λx. x x)"), 1000);
  assert_string_equal(weight_of_constant(run), "1/4");
  assert_string_equal(rational_text(arena, algebraic_undecided(run)), "1/2");
}

TEST(results_merge_exactly_if_they_differ_only_in_names) {
  TermStore *store = store_new(arena);
  AlgebraicRun *run = evaluate(
      store, term_from(store, "(λa b. a) + (λx y. y) + (λk. λy. k) c0 + 2 * (λp q. p) + (λz. c0)"),
      100);
  Text found = {.arena = arena};
  for (const char *const *text = (const char *[]){"λx y. x", "λx y. y", "λx. c0", NULL}; *text;
       text++)
    EACH (result, run->results)
      if (terms_equivalent(arena, result->term, term_from(store, *text)))
        text_format(&found, "%s ", rational_text(arena, result->weight));
  assert_string_equal(found.items, "3 1 2 ");
}

TEST_MAIN(RUN(the_run_of_table_2_has_one_annotation),
          RUN(a_duplicated_sum_has_the_weights_p_squared_and_q),
          RUN(corollary_5_9_holds_on_random_terms), RUN(algebraic_terms_read_back),
          RUN(what_does_not_end_is_undecided),
          RUN(results_merge_exactly_if_they_differ_only_in_names))
